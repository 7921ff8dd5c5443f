#include "show.h"
#include <signal.h>
#include <sys/time.h>
#include <time.h>

static volatile int rings;
static int ends[2];

static void ring(int signal) {
    rings++;
}

static void feed(int signal) {
    write(ends[1], "x", 1);
}

static void soon(void (*handler)(int), int flags) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 30000}}, NULL);
}

int main(void) {
    static char big[100000];
    struct itimerval timer;
    struct timespec left;

    pipe(ends);
    soon(ring, 0);
    SHOW(read(ends[0], big, 1));
    soon(feed, SA_RESTART);
    SHOW(read(ends[0], big, 1));
    soon(ring, SA_RESTART);
    SHOW(write(ends[1], big, sizeof big));
    soon(ring, SA_RESTART);
    SHOW(pause());
    soon(ring, SA_RESTART);
    SHOW(nanosleep(&(struct timespec){5, 0}, &left));
    SHOW(left.tv_sec);
    soon(ring, 0);
    SHOW(sleep(3));

    SHOW(alarm(100));
    SHOW(getitimer(ITIMER_REAL, &timer) ?: timer.it_value.tv_sec >= 99);
    if (fork() == 0) {
        SHOW(alarm(0));
        _exit(0);
    }
    wait(NULL);
    SHOW(alarm(0));
    SHOW(setitimer(9, &timer, NULL));
    SHOW(getitimer(9, &timer));

    rings = 0;
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 10000}, {0, 10000}}, NULL);
    while (rings < 3)
        pause();
    SHOW(setitimer(ITIMER_REAL, &(struct itimerval){0}, &timer) ?: timer.it_interval.tv_usec);

    rings = 0;
    signal(SIGVTALRM, ring);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value = {0, 5000}}, NULL);
    while (!rings)
        continue;

    signal(SIGPIPE, ring);
    close(ends[0]);
    SHOW(write(ends[1], "x", 1));
    SHOW(rings);
    return 0;
}
