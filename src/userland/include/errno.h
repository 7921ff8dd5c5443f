// Why the last call failed.
#pragma once
#include <bits/errors.h>

extern int errno;
#define errno errno

#ifdef _GNU_SOURCE
typedef int error_t;
extern char *program_invocation_name;
extern char *program_invocation_short_name;
#endif
