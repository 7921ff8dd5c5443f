// Running a command through the shell: system, and popen.
#include "../internal.h"
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define CANNOT_EXECUTE 127

static _Noreturn void become_shell(const char *command) {
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(CANNOT_EXECUTE);
}

static int status_of(pid_t child) {
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    return status;
}

// Ctrl-C is meant for the command, and its SIGCHLD is no business of the caller's handler.
int system(const char *command) {
    if (!command)
        return system("exit 0") == 0;
    struct sigaction ignore = {.sa_handler = SIG_IGN}, interrupt, quit;
    sigset_t children = {0}, mask;
    sigaddset(&children, SIGCHLD);
    sigaction(SIGINT, &ignore, &interrupt);
    sigaction(SIGQUIT, &ignore, &quit);
    sigprocmask(SIG_BLOCK, &children, &mask);

    pid_t child = fork();
    int status = child > 0 ? status_of(child) : -1;
    sigaction(SIGINT, &interrupt, NULL);
    sigaction(SIGQUIT, &quit, NULL);
    sigprocmask(SIG_SETMASK, &mask, NULL);
    if (child == 0)
        become_shell(command);
    return status;
}

static struct command {
    FILE *stream;
    pid_t child;
    struct command *next;
} *commands;

static _Noreturn void become_piped_shell(const char *command, int end, int standard) {
    for (struct command *other = commands; other; other = other->next)
        close(fileno(other->stream));
    if (end != standard) {
        dup2(end, standard);
        close(end);
    }
    become_shell(command);
}

FILE *popen(const char *command, const char *mode) {
    if ((mode[0] != 'r' && mode[0] != 'w') || (mode[1] && mode[1] != 'e'))
        return FAIL(EINVAL, NULL);
    int ours = mode[0] == 'w', ends[2];
    struct command *started = malloc(sizeof *started);
    if (!started || pipe(ends) < 0) {
        free(started);
        return NULL;
    }
    started->child = fork();
    if (started->child == 0) {
        close(ends[ours]);
        become_piped_shell(command, ends[!ours], ours ? STDIN_FILENO : STDOUT_FILENO);
    }
    close(ends[!ours]);
    started->stream = started->child > 0 ? fdopen(ends[ours], mode) : NULL;
    if (!started->stream) {
        close(ends[ours]);
        free(started);
        return NULL;
    }
    started->next = commands;
    commands = started;
    return started->stream;
}

int pclose(FILE *stream) {
    struct command **link = &commands;
    while (*link && (*link)->stream != stream)
        link = &(*link)->next;
    struct command *ended = *link;
    if (!ended)
        return FAIL(ECHILD, -1);
    *link = ended->next;
    pid_t child = ended->child;
    free(ended);
    fclose(stream);
    return status_of(child);
}
