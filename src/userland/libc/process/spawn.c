// posix_spawn: vfork, the changes that were asked for, and exec. Errors are returned, and not left in errno.
#include "../internal.h"
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define CANNOT_EXECUTE 127
#define KNOWN_FLAGS \
    (POSIX_SPAWN_RESETIDS | POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSID)

struct __spawn_action {
    struct __spawn_action *next;
    enum { OPEN, CLOSE, DUPLICATE } kind;
    int fd;
    int source;
    int flags;
    mode_t mode;
    char path[];
};

int posix_spawn_file_actions_init(posix_spawn_file_actions_t *actions) {
    actions->__first = NULL;
    return 0;
}

int posix_spawn_file_actions_destroy(posix_spawn_file_actions_t *actions) {
    while (actions->__first) {
        struct __spawn_action *action = actions->__first;
        actions->__first = action->next;
        free(action);
    }
    return 0;
}

static int add_action(posix_spawn_file_actions_t *actions, struct __spawn_action action, const char *path) {
    int limit = getdtablesize();
    if (action.fd < 0 || action.fd >= limit || action.source < 0 || action.source >= limit)
        return EBADF;
    struct __spawn_action **end = &actions->__first;
    while (*end)
        end = &(*end)->next;
    if (!(*end = malloc(sizeof action + strlen(path) + 1)))
        return ENOMEM;
    **end = action;
    strcpy((*end)->path, path);
    return 0;
}

int posix_spawn_file_actions_addopen(posix_spawn_file_actions_t *actions, int fd, const char *path, int flags,
                                     mode_t mode) {
    return add_action(actions, (struct __spawn_action){.kind = OPEN, .fd = fd, .flags = flags, .mode = mode}, path);
}

int posix_spawn_file_actions_addclose(posix_spawn_file_actions_t *actions, int fd) {
    return add_action(actions, (struct __spawn_action){.kind = CLOSE, .fd = fd}, "");
}

int posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t *actions, int fd, int copy) {
    return add_action(actions, (struct __spawn_action){.kind = DUPLICATE, .fd = copy, .source = fd}, "");
}

int posix_spawnattr_init(posix_spawnattr_t *attributes) {
    *attributes = (posix_spawnattr_t){0};
    return 0;
}

// Attributes own no memory.
int posix_spawnattr_destroy(posix_spawnattr_t *attributes) {
    return posix_spawnattr_init(attributes);
}

int posix_spawnattr_getflags(const posix_spawnattr_t *attributes, short *flags) {
    *flags = attributes->__flags;
    return 0;
}

int posix_spawnattr_setflags(posix_spawnattr_t *attributes, short flags) {
    if (flags & ~KNOWN_FLAGS)
        return EINVAL;
    attributes->__flags = flags;
    return 0;
}

int posix_spawnattr_getpgroup(const posix_spawnattr_t *attributes, pid_t *group) {
    *group = attributes->__group;
    return 0;
}

int posix_spawnattr_setpgroup(posix_spawnattr_t *attributes, pid_t group) {
    attributes->__group = group;
    return 0;
}

int posix_spawnattr_getsigdefault(const posix_spawnattr_t *attributes, sigset_t *signals) {
    *signals = attributes->__defaults;
    return 0;
}

int posix_spawnattr_setsigdefault(posix_spawnattr_t *attributes, const sigset_t *signals) {
    attributes->__defaults = *signals;
    return 0;
}

int posix_spawnattr_getsigmask(const posix_spawnattr_t *attributes, sigset_t *mask) {
    *mask = attributes->__mask;
    return 0;
}

int posix_spawnattr_setsigmask(posix_spawnattr_t *attributes, const sigset_t *mask) {
    attributes->__mask = *mask;
    return 0;
}

static bool perform(const struct __spawn_action *action) {
    if (action->kind == DUPLICATE)
        return dup2(action->source, action->fd) >= 0 && fcntl(action->fd, F_SETFD, 0) == 0;
    close(action->fd);
    if (action->kind == CLOSE)
        return true;
    int opened = open(action->path, action->flags, action->mode);
    return opened == action->fd || (opened >= 0 && dup2(opened, action->fd) >= 0 && close(opened) == 0);
}

// The child runs in its parent's memory, so none of the parent's handlers may run in it.
static void reset_handlers(const posix_spawnattr_t *attributes) {
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action;
        bool is_asked = attributes->__flags & POSIX_SPAWN_SETSIGDEF && sigismember(&attributes->__defaults, number);
        if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_DFL &&
            (is_asked || action.sa_handler != SIG_IGN))
            signal(number, SIG_DFL);
    }
}

static bool prepare(const posix_spawn_file_actions_t *actions, const posix_spawnattr_t *attributes) {
    int flags = attributes->__flags;
    reset_handlers(attributes);
    if ((flags & POSIX_SPAWN_SETSID && setsid() < 0) ||
        (flags & POSIX_SPAWN_SETPGROUP && setpgid(0, attributes->__group) < 0) ||
        (flags & POSIX_SPAWN_RESETIDS && (setegid(getgid()) < 0 || seteuid(getuid()) < 0)))
        return false;
    for (const struct __spawn_action *action = actions ? actions->__first : NULL; action; action = action->next)
        if (!perform(action))
            return false;
    return true;
}

static int spawn_with(int (*execute)(const char *, char *const[], char *const[]), pid_t *child, const char *path,
                      const posix_spawn_file_actions_t *actions, const posix_spawnattr_t *attributes,
                      char *const argv[], char *const envp[]) {
    static const posix_spawnattr_t plain;
    attributes = attributes ?: &plain;
    sigset_t all, mask;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &mask);

    int error = 0;
    pid_t started = vfork();
    if (started == 0) {
        if (prepare(actions, attributes)) {
            sigprocmask(SIG_SETMASK, attributes->__flags & POSIX_SPAWN_SETSIGMASK ? &attributes->__mask : &mask, NULL);
            execute(path, argv, envp);
        }
        error = errno;
        _exit(CANNOT_EXECUTE);
    }
    if (started < 0)
        error = errno;
    else if (error)
        waitpid(started, NULL, 0);
    else if (child)
        *child = started;
    sigprocmask(SIG_SETMASK, &mask, NULL);
    return error;
}

int posix_spawn(pid_t *child, const char *path, const posix_spawn_file_actions_t *actions,
                const posix_spawnattr_t *attributes, char *const argv[], char *const envp[]) {
    return spawn_with(execve, child, path, actions, attributes, argv, envp);
}

int posix_spawnp(pid_t *child, const char *name, const posix_spawn_file_actions_t *actions,
                 const posix_spawnattr_t *attributes, char *const argv[], char *const envp[]) {
    return spawn_with(execvpe, child, name, actions, attributes, argv, envp);
}
