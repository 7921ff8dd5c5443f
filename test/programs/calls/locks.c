#include "show.h"
#include <sys/file.h>

static int fd;

static int lock(int command, int type, long start, long length) {
    return fcntl(fd, command, &(struct flock){.l_type = type, .l_start = start, .l_len = length});
}

#define IN_CHILD(statements) \
    if (fork() == 0) {       \
        statements;          \
        exit(0);             \
    }                        \
    wait(NULL)

// The parent's locks, as another process finds them.
static void list(void) {
    for (long start = 0;;) {
        struct flock found = {.l_type = F_WRLCK, .l_start = start};
        fcntl(fd, F_GETLK, &found);
        if (found.l_type == F_UNLCK)
            break;
        printf("    %s %ld+%ld, parent's: %d\n", found.l_type == F_RDLCK ? "read" : "write", (long)found.l_start,
               (long)found.l_len, found.l_pid == getppid());
        if (found.l_len == 0)
            break;
        start = found.l_start + found.l_len;
    }
}

#define CHANGE(call)   \
    show(#call, call); \
    IN_CHILD(list())

static void ranges(void) {
    CHANGE(lock(F_SETLK, F_WRLCK, 10, 10));
    CHANGE(lock(F_SETLK, F_WRLCK, 30, 10));
    CHANGE(lock(F_SETLK, F_WRLCK, 20, 10));
    CHANGE(lock(F_SETLK, F_RDLCK, 15, 5));
    CHANGE(lock(F_SETLK, F_UNLCK, 25, 5));
    CHANGE(lock(F_SETLK, F_RDLCK, 35, -17));
    CHANGE(lock(F_SETLK, F_WRLCK, 100, 0));
    IN_CHILD(SHOW(lock(F_SETLK, F_RDLCK, 15, 20)); SHOW(lock(F_SETLK, F_WRLCK, 15, 1));
             SHOW(lock(F_SETLK, F_RDLCK, 1L << 40, 1)); SHOW(lock(F_SETLK, F_UNLCK, 0, 0)));
    CHANGE(lock(F_SETLK, F_UNLCK, 12, 200));
    CHANGE(close(open("f", O_RDONLY)));
    lseek(fd, 4, SEEK_SET);
    CHANGE(fcntl(fd, F_SETLK, &(struct flock){F_RDLCK, SEEK_END, -2, 1}));
    CHANGE(lockf(fd, F_LOCK, -3));
    IN_CHILD(SHOW(lockf(fd, F_TEST, -1)); SHOW(lockf(fd, F_TLOCK, -1)); SHOW(lockf(fd, F_TEST, 1));
             SHOW(pwrite(fd, "x", 1, 2)));
    CHANGE(lockf(fd, F_ULOCK, -4));
    lock(F_SETLK, F_UNLCK, 0, 0);
}

static void refusals(void) {
    SHOW(lock(F_SETLK, 9, 0, 0));
    SHOW(lock(F_SETLK, F_WRLCK, -1, 0));
    SHOW(lock(F_SETLK, F_WRLCK, 1, -2));
    SHOW(lock(F_GETLK, F_UNLCK, 0, 0));
    SHOW(fcntl(fd, F_SETLK, &(struct flock){F_RDLCK, 7}));
    SHOW(fcntl(fd, F_SETLK, NULL));
    SHOW(fcntl(open("f", O_RDONLY), F_SETLK, &(struct flock){F_WRLCK}));
    SHOW(fcntl(open("f", O_WRONLY), F_SETLK, &(struct flock){F_RDLCK}));
    SHOW(lockf(fd, 9, 0));
    SHOW(flock(fd, LOCK_SH | LOCK_EX));
    SHOW(flock(99, LOCK_SH));
}

static void deadlock(void) {
    int ready[2];
    char byte;
    pipe(ready);
    lock(F_SETLK, F_WRLCK, 0, 1);
    if (fork() == 0) {
        lock(F_SETLK, F_WRLCK, 1, 1);
        write(ready[1], "", 1);
        SHOW(lock(F_SETLKW, F_WRLCK, 0, 1));
        exit(0);
    }
    read(ready[0], &byte, 1);
    usleep(500000);
    SHOW(lock(F_SETLKW, F_WRLCK, 1, 1));
    lock(F_SETLK, F_UNLCK, 0, 1);
    wait(NULL);
    SHOW(lock(F_SETLK, F_WRLCK, 0, 2));
    lock(F_SETLK, F_UNLCK, 0, 0);
}

static void whole_files(void) {
    int other = open("f", O_RDONLY), copy = dup(other);
    SHOW(flock(other, LOCK_EX));
    SHOW(flock(fd, LOCK_SH | LOCK_NB));
    IN_CHILD(SHOW(flock(other, LOCK_EX | LOCK_NB)); SHOW(lock(F_SETLK, F_WRLCK, 0, 0)));
    SHOW(flock(copy, LOCK_SH));
    SHOW(flock(fd, LOCK_SH | LOCK_NB));
    close(other);
    SHOW(flock(fd, LOCK_EX | LOCK_NB));
    close(copy);
    SHOW(flock(fd, LOCK_EX | LOCK_NB));
    if (fork() == 0) {
        SHOW(flock(open("f", O_RDONLY), LOCK_EX));
        exit(0);
    }
    usleep(100000);
    puts("unlocking");
    fflush(stdout);
    flock(fd, LOCK_UN);
    wait(NULL);
}

static void open_file_locks(void) {
    int other = open("f", O_RDWR);
    struct flock found = {F_RDLCK};
    SHOW(fcntl(other, F_OFD_SETLKW, &(struct flock){F_WRLCK, SEEK_SET, 5, 5}));
    SHOW(lock(F_OFD_SETLK, F_RDLCK, 0, 0));
    SHOW(lock(F_SETLK, F_RDLCK, 0, 0));
    SHOW(fcntl(fd, F_OFD_GETLK, &found) + found.l_pid * 100 + found.l_start);
    SHOW(fcntl(fd, F_OFD_SETLK, &found));
    close(other);
    SHOW(lock(F_OFD_SETLK, F_RDLCK, 0, 0));
}

int main(void) {
    make_file("f", "0123456789");
    fd = open("f", O_RDWR);
    ranges();
    refusals();
    deadlock();
    whole_files();
    open_file_locks();
}
