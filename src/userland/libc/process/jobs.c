// Groups, priorities and daemons.
#include "../internal.h"
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

// The kernel adds this to the negative of a nice value, so that no result looks like an error.
#define PRIORITY_OFFSET 20

pid_t getpgrp(void) {
    return getpgid(0);
}

int setpgrp(void) {
    return setpgid(0, 0);
}

pid_t wait3(int *status, int options, struct rusage *usage) {
    return wait4(-1, status, options, usage);
}

int getpriority(int which, id_t who) {
    long priority = syscall(SYS_getpriority, which, who);
    return priority < 0 ? -1 : PRIORITY_OFFSET - priority;
}

int nice(int increment) {
    if (setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + increment) < 0)
        return FAIL(EPERM, -1);
    return getpriority(PRIO_PROCESS, 0);
}

int daemon(int keeps_directory, int keeps_descriptors) {
    pid_t child = fork();
    if (child > 0)
        _exit(0);
    if (child < 0 || setsid() < 0 || (!keeps_directory && chdir("/") < 0))
        return -1;
    if (keeps_descriptors)
        return 0;
    int nothing = open("/dev/null", O_RDWR);
    if (nothing < 0)
        return -1;
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        dup2(nothing, fd);
    return nothing > STDERR_FILENO ? close(nothing) : 0;
}
