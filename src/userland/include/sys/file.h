// BSD's locks on whole files, and its names for the flags of open.
#pragma once
#include <fcntl.h>

#define L_SET SEEK_SET
#define L_INCR SEEK_CUR
#define L_XTND SEEK_END
