// posix_spawn: file actions, attributes, and errors that are reported to the parent.
#include "show.h"
#include <signal.h>
#include <spawn.h>

static void run(const char *command, posix_spawn_file_actions_t *actions, posix_spawnattr_t *attributes) {
    pid_t child;
    int status = -1;
    char *argv[] = {"sh", "-c", (char *)command, NULL};
    int error = posix_spawnp(&child, "sh", actions, attributes, argv, environ);
    int own_group = !error && getpgid(child) == child;
    if (!error)
        waitpid(child, &status, 0);
    printf("%s: %s, status %d, own group %d\n", command, strerror(error), status, own_group);
    fflush(stdout);
}

int main(void) {
    run("echo plain; exit 3", NULL, NULL);
    SHOW(posix_spawn(NULL, "missing", NULL, NULL, (char *[]){"missing", NULL}, environ));
    SHOW(wait(NULL));

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    SHOW(posix_spawn_file_actions_addclose(&actions, -1));
    posix_spawn_file_actions_addopen(&actions, 1, "out", O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&actions, 1, 2);
    posix_spawn_file_actions_addclose(&actions, 9);
    run("echo one; echo two >&2", &actions, NULL);
    describe("out");
    posix_spawn_file_actions_addopen(&actions, 7, "missing", O_RDONLY, 0);
    run("echo never", &actions, NULL);
    posix_spawn_file_actions_destroy(&actions);

    posix_spawnattr_t attributes;
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGUSR1);
    signal(SIGUSR1, SIG_IGN);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &set);
    run("kill -USR1 $$", NULL, &attributes);
    SHOW(posix_spawnattr_setflags(&attributes, 0x4000));
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP);
    run("kill -USR1 $$", NULL, &attributes);
    return posix_spawnattr_destroy(&attributes);
}
