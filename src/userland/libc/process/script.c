// What the compiler turns a script's `process` blocks into.
#include "../internal.h"
#include <bits/builtins.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/wait.h>

int __script_spawn(const char *name) {
    fflush(NULL);
    long child = __builtin_syscall(SYS_spawn, (long)name);
    if (child < 0) {
        errno = -child;
        fprintf(stderr, "cannot start process %s: %m\n", name);
        exit(EXIT_FAILURE);
    }
    __has_forked = true;
    return child;
}

void __script_wait(void) {
    while (__has_forked && (wait(NULL) >= 0 || errno == EINTR))
        continue;
}
