// The first code of every program, which leads to main.
#include "../internal.h"
#include <stdlib.h>

int errno;
bool __has_forked;
char **environ;
char *program_invocation_name = "";
char *program_invocation_short_name = "";

static void take_name(char *path) {
    program_invocation_name = program_invocation_short_name = path;
    for (; *path; path++)
        if (*path == '/')
            program_invocation_short_name = path + 1;
}

// The kernel leaves argc on the stack, then the arguments and the environment, each ended by a null pointer.
void __libc_start(long *stack, int (*main)(int, char **, char **)) {
    int argc = stack[0];
    char **argv = (char **)(stack + 1);
    environ = argv + argc + 1;
    if (argc > 0)
        take_name(argv[0]);
    exit(main(argc, argv, environ));
}
