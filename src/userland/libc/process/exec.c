// The exec family: lists of arguments, and the search of PATH, on top of execve.
#include "../internal.h"
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int execv(const char *path, char *const argv[]) {
    return execve(path, argv, environ);
}

// A file that the kernel does not recognise is taken for a shell script.
static void execute_or_interpret(const char *path, char *const argv[], char *const envp[]) {
    execve(path, argv, envp);
    if (errno != ENOEXEC)
        return;
    int count = 0;
    while (argv[count])
        count++;
    char *for_shell[count + 3];
    for_shell[0] = "/bin/sh";
    for_shell[1] = (char *)path;
    for_shell[2] = NULL;
    memcpy(for_shell + 2, argv + 1, count * sizeof *argv);
    execve(for_shell[0], for_shell, envp);
}

int execvpe(const char *name, char *const argv[], char *const envp[]) {
    if (!*name || strchr(name, '/')) {
        execute_or_interpret(name, argv, envp);
        return -1;
    }
    bool was_denied = false;
    for (const char *next = getenv("PATH") ?: "/bin:/usr/bin";; next++) {
        char path[PATH_MAX];
        size_t length = strcspn(next, ":");
        if (length + strlen(name) + 2 > sizeof path)
            return FAIL(ENAMETOOLONG, -1);
        strcpy(stpcpy(mempcpy(path, next, length), length ? "/" : ""), name);
        execute_or_interpret(path, argv, envp);
        was_denied |= errno == EACCES;
        if (errno != EACCES && errno != ENOENT && errno != ENOTDIR && errno != ENAMETOOLONG)
            return -1;
        next += length;
        if (!*next)
            return FAIL(was_denied ? EACCES : ENOENT, -1);
    }
}

int execvp(const char *name, char *const argv[]) {
    return execvpe(name, argv, environ);
}

typedef int executor(const char *path, char *const argv[], char *const envp[]);

// The list ends in a null pointer, and with `has_environment` that is followed by the environment.
static int execute_list(executor *execute, const char *path, const char *first, va_list rest, bool has_environment) {
    va_list counted;
    int count = 0;
    va_copy(counted, rest);
    for (const char *argument = first; argument; argument = va_arg(counted, const char *))
        count++;
    va_end(counted);

    char *argv[count + 1];
    argv[0] = (char *)first;
    for (int index = 1; index <= count; index++)
        argv[index] = va_arg(rest, char *);
    return execute(path, argv, has_environment ? va_arg(rest, char **) : environ);
}

int execl(const char *path, const char *first, ...) {
    RETURN_WITH_ARGUMENTS(first, execute_list(execve, path, first, arguments, false));
}

int execle(const char *path, const char *first, ...) {
    RETURN_WITH_ARGUMENTS(first, execute_list(execve, path, first, arguments, true));
}

int execlp(const char *name, const char *first, ...) {
    RETURN_WITH_ARGUMENTS(first, execute_list(execvpe, name, first, arguments, false));
}
