// The POSIX calls on files and processes.
#pragma once
#include <bits/access.h>
#include <bits/getopt.h>
#include <bits/lockf.h>
#include <bits/pathconf.h>
#include <bits/seek.h>
#include <bits/sized.h>
#include <bits/struct_timeval.h>

#define _POSIX_VERSION 200809L

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

#ifdef _GNU_SOURCE
extern char **environ;

char *get_current_dir_name(void);

#define TEMP_FAILURE_RETRY(call)                  \
    ({                                            \
        long __result;                            \
        do                                        \
            __result = (long)(call);              \
        while (__result == -1 && errno == EINTR); \
        __result;                                 \
    })
#endif

char *getcwd(char *path, size_t size);
char *getlogin(void);
int getlogin_r(char *name, size_t size);
int isatty(int fd);
int usleep(useconds_t microseconds);
int getpagesize(void);
void *sbrk(intptr_t increment);
long syscall(long number, ...);
_Noreturn void _exit(int status);
