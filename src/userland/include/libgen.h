// The parts of a path. Both functions may write into it.
#pragma once

char *basename(char *path);
char *dirname(char *path);
