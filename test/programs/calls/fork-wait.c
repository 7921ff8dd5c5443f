#include "show.h"
#include <signal.h>
#include <time.h>

int main(void) {
    int status, ends[2], counter = 1;
    pid_t parent = getpid(), child;
    struct timespec before, after;

    SHOW(wait(NULL));
    SHOW(waitpid(-1, NULL, WNOHANG));
    if ((child = fork()) == 0)
        _exit(++counter + 10 * (getppid() == parent) + 256);
    SHOW(waitpid(child, &status, 0x4000));
    SHOW(waitpid(parent, &status, 0));
    SHOW(waitpid(child, &status, 0) == child);
    printf("%d %d %d\n", WIFEXITED(status), WEXITSTATUS(status), counter);
    SHOW(kill(child, 0));

    pipe(ends);
    for (int way = 0; way < 3; way++) {
        if ((child = fork()) == 0)
            return way == 0 ? sleep(100) : way == 1 ? read(ends[0], &status, 1) : nanosleep(&(struct timespec){100, 0}, &after);
        usleep(20000);
        SHOW(waitpid(child, &status, WNOHANG));
        SHOW(kill(child, SIGCHLD));
        SHOW(kill(child, 99));
        SHOW(kill(child, SIGTERM));
        SHOW(wait(&status) == child);
        printf("%d %d\n", WIFSIGNALED(status), WTERMSIG(status));
        fflush(stdout);
    }

    SHOW(nanosleep(&(struct timespec){0, 1000000000}, NULL));
    SHOW(clock_gettime(99, &before));
    clock_gettime(CLOCK_MONOTONIC, &before);
    SHOW(nanosleep(&(struct timespec){0, 30000000}, NULL));
    clock_gettime(CLOCK_MONOTONIC, &after);
    SHOW((after.tv_sec - before.tv_sec) * 1000000000 + after.tv_nsec - before.tv_nsec >= 30000000);
    return 0;
}
