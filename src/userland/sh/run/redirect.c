// Redirections. They are made in the shell itself, which first copies each descriptor aside to put it back later.
#include "run.h"

struct saved_fd {
    int fd, copy; // no copy, if the descriptor was closed
    struct saved_fd *older;
};

static bool save_fd(int fd) {
    int copy = fcntl(fd, F_DUPFD_CLOEXEC, FIRST_PRIVATE_FD);
    if (copy < 0 && errno != EBADF)
        return complain("%d: %m", fd);
    struct saved_fd *saved = allocate(sizeof *saved);
    *saved = (struct saved_fd){fd, copy, state.saved_fds};
    state.saved_fds = saved;
    return true;
}

static void drop_saved_fds(struct saved_fd *mark, bool restores) {
    while (state.saved_fds && state.saved_fds != mark) {
        struct saved_fd *saved = state.saved_fds;
        state.saved_fds = saved->older;
        if (restores && saved->copy >= 0)
            move_fd(saved->copy, saved->fd);
        else if (restores || saved->copy >= 0)
            close(restores ? saved->fd : saved->copy);
        free(saved);
    }
}

void restore_fds(struct saved_fd *mark) {
    drop_saved_fds(mark, true);
}

// Makes the redirections since the mark last.
void forget_saved_fds(struct saved_fd *mark) {
    drop_saved_fds(mark, false);
}

// Where the file is now that was `fd` at the mark.
int fd_before(int fd, struct saved_fd *mark) {
    int found = fd;
    for (struct saved_fd *saved = state.saved_fds; saved != mark; saved = saved->older)
        if (saved->fd == fd)
            found = saved->copy;
    return found;
}

// Under set -C, > may open a device that exists, but not a regular file.
static int open_flags(enum redirection_kind kind, const char *path) {
    struct stat status;
    switch (kind) {
    case READ: return O_RDONLY;
    case READ_WRITE: return O_RDWR | O_CREAT;
    case APPEND: return O_WRONLY | O_CREAT | O_APPEND;
    default:
        if (kind == CLOBBER || !options.noclobber)
            return O_WRONLY | O_CREAT | O_TRUNC;
        return stat(path, &status) == 0 && !S_ISREG(status.st_mode) ? O_WRONLY : O_WRONLY | O_CREAT | O_EXCL;
    }
}

static int open_file(enum redirection_kind kind, const char *path) {
    int fd = open(path, open_flags(kind, path), 0666);
    bool is_missing = errno == ENOENT || errno == ENOTDIR;
    if (fd < 0 && kind == READ)
        complain("cannot open %s: %s", path, is_missing ? "No such file" : strerror(errno));
    else if (fd < 0)
        complain("cannot create %s: %s", path, is_missing ? "Directory nonexistent" : strerror(errno));
    return fd;
}

// A here-document is read from a pipe. One that may not fit needs a process to write it.
static int open_document(const char *text) {
    int ends[2];
    size_t length = strlen(text);
    open_pipe(ends);
    if (length <= PIPE_BUF) {
        write(ends[1], text, length);
    } else if (fork_child(NULL) == 0) {
        close(ends[0]);
        _exit(write(ends[1], text, length) < 0);
    }
    close(ends[1]);
    return ends[0];
}

static bool copy_fd(const char *source, int fd) {
    if (EQUAL(source, "-")) {
        close(fd);
        return true;
    }
    if (!isdigit(source[0]) || source[1])
        fail("Syntax error: Bad fd number");
    return dup2(atoi(source), fd) >= 0 || complain("%s: %m", source);
}

static bool redirect_one(struct redirection *redirection) {
    enum redirection_kind kind = redirection->kind;
    char *target = expand_string(redirection->target);
    if (!save_fd(redirection->fd))
        return false;
    if (kind == COPY_INPUT || kind == COPY_OUTPUT)
        return copy_fd(target, redirection->fd);
    int fd = kind == HERE || kind == HERE_INDENTED ? open_document(target) : open_file(kind, target);
    move_fd(fd, redirection->fd);
    return fd >= 0;
}

// From left to right, which is why `>file 2>&1` and `2>&1 >file` differ. False if one fails.
bool redirect(struct redirection *redirections) {
    for (; redirections; redirections = redirections->next)
        if (!redirect_one(redirections))
            return false;
    return true;
}
