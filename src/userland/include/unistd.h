// The POSIX calls on files and processes.
#pragma once
#include <bits/access.h>
#include <bits/getopt.h>
#include <bits/lockf.h>
#include <bits/pathconf.h>
#include <bits/seek.h>
#include <bits/sized.h>
#include <bits/struct_timeval.h>
#include <bits/sysconf.h>

#define _POSIX_VERSION 200809L
#define _POSIX_ASYNCHRONOUS_IO _POSIX_VERSION
#define _POSIX_CPUTIME _POSIX_VERSION
#define _POSIX_FSYNC _POSIX_VERSION
#define _POSIX_MAPPED_FILES _POSIX_VERSION
#define _POSIX_MEMLOCK _POSIX_VERSION
#define _POSIX_MEMLOCK_RANGE _POSIX_VERSION
#define _POSIX_MEMORY_PROTECTION _POSIX_VERSION
#define _POSIX_MONOTONIC_CLOCK _POSIX_VERSION
#define _POSIX_REALTIME_SIGNALS _POSIX_VERSION
#define _POSIX_SEMAPHORES _POSIX_VERSION
#define _POSIX_SHARED_MEMORY_OBJECTS _POSIX_VERSION
#define _POSIX_SYNCHRONIZED_IO _POSIX_VERSION
#define _POSIX_JOB_CONTROL 1
#define _POSIX_SAVED_IDS 1
#define _POSIX_VDISABLE 0

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

#ifdef _GNU_SOURCE
extern char **environ;

char *get_current_dir_name(void);
pid_t gettid(void);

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

int execl(const char *path, const char *first, ...);
int execle(const char *path, const char *first, ...);
int execlp(const char *name, const char *first, ...);
int execv(const char *path, char *const argv[]);
int execvp(const char *name, char *const argv[]);
int execvpe(const char *name, char *const argv[], char *const envp[]);

pid_t getpgrp(void);
int setpgrp(void);
int nice(int increment);
int daemon(int keeps_directory, int keeps_descriptors);
long sysconf(int name);
int getdtablesize(void);
int gethostname(char *name, size_t size);

char *ttyname(int fd);
int ttyname_r(int fd, char *name, size_t size);
pid_t tcgetpgrp(int fd);
int tcsetpgrp(int fd, pid_t group);
char *getpass(const char *prompt);
int isatty(int fd);
useconds_t ualarm(useconds_t microseconds, useconds_t interval);
int usleep(useconds_t microseconds);
int getpagesize(void);
void *sbrk(intptr_t increment);
long syscall(long number, ...);
_Noreturn void _exit(int status);
