// Of this header, only the number of processors is offered.
#pragma once

int get_nprocs(void);
int get_nprocs_conf(void);
