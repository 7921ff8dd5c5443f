#include "show.h"
#include <signal.h>

static char big[200000];

static void report(void) {
    int status;
    wait(&status);
    printf(WIFEXITED(status) ? "exit %d\n" : "signal %d\n", WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status));
    fflush(stdout);
}

static long drain(int fd) {
    long total = 0;
    for (long count; (count = read(fd, big, 5000)) > 0;)
        total += count;
    return total;
}

int main(void) {
    int ends[2], fd;
    int *volatile wild = NULL;
    struct stat status;

    SHOW(pipe(wild));
    SHOW(pipe(ends));
    SHOW(fstat(ends[0], &status) ?: status.st_mode);
    SHOW(lseek(ends[0], 0, SEEK_SET));
    SHOW(write(ends[0], "x", 1));
    SHOW(read(ends[1], big, 1));
    SHOW(write(ends[1], big, 65536));
    SHOW(read(ends[0], big, sizeof big));
    if (fork() == 0)
        return write(ends[1], big, sizeof big) == sizeof big;
    close(ends[1]);
    SHOW(drain(ends[0]));
    report();

    pipe(ends);
    close(ends[0]);
    if (fork() == 0)
        return write(ends[1], "x", 1);
    report();

    mknod("fifo", S_IFIFO | 0600, 0);
    SHOW(open("fifo", O_WRONLY | O_NONBLOCK));
    SHOW(fd = open("fifo", O_RDONLY | O_NONBLOCK));
    SHOW(read(fd, big, 1));
    SHOW(ends[1] = open("fifo", O_WRONLY | O_NONBLOCK));
    SHOW(read(fd, big, 1));
    SHOW(write(ends[1], big, sizeof big));
    SHOW(write(ends[1], big, 1));
    close(fd);
    close(ends[1]);

    for (int delay = 0; delay < 2; delay++) {
        if (fork() == 0) {
            usleep(delay ? 20000 : 0);
            return write(open("fifo", O_WRONLY), "hello", 5);
        }
        usleep(delay ? 0 : 20000);
        SHOW(drain(fd = open("fifo", O_RDONLY)));
        close(fd);
        report();
    }
    return 0;
}
