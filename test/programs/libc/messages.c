#define _GNU_SOURCE
#include <assert.h>
#include <err.h>
#include <errno.h>
#include <error.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
    errno = EACCES;
    perror("prefix"), perror(""), warn("number %d", 1), warn(NULL), warnx("plain"), psignal(SIGSEGV, "signal");
    error(0, ENOENT, "cannot open %s", "f"), error_at_line(0, 0, "input", 3, "bad line");
    fprintf(stderr, "%u\n", error_message_count);
    for (int way = 0, status; way < 3; way++) {
        if (fork() == 0)
            way == 0 ? err(2, "err") : way == 1 ? errx(3, "errx") : error(4, 0, "error");
        wait(&status);
        fprintf(stderr, "status %d\n", WEXITSTATUS(status));
    }
    printf("never flushed\n");
    assert(argc == 1);
    assert(argc > 1 && "needs an argument");
}
