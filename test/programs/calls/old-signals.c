// System V's sigset family, sleeping until a time of day, and the options that POSIX lets a program ask about.
#define _XOPEN_SOURCE 700
#include "show.h"
#include <signal.h>
#include <sys/time.h>
#include <time.h>

static int caught;

static void count(int signal) {
    caught++;
}

int main(void) {
    SHOW(sigset(SIGUSR1, count) == SIG_DFL);
    SHOW(sigset(SIGUSR1, SIG_HOLD) == count);
    raise(SIGUSR1);
    SHOW(caught);
    SHOW(sigpause(SIGUSR1));
    SHOW(sigset(SIGUSR1, count) == SIG_HOLD);
    raise(SIGUSR1);
    SHOW(caught);
    SHOW(sigset(SIGKILL, count) == SIG_ERR);

    struct timespec until, now;
    clock_gettime(CLOCK_MONOTONIC, &until);
    SHOW(clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL));
    until = (struct timespec){until.tv_sec + 1, 0};
    SHOW(clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL));
    clock_gettime(CLOCK_MONOTONIC, &now);
    SHOW(now.tv_sec - until.tv_sec);
    sigset(SIGALRM, count);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 50000}, NULL);
    SHOW(clock_nanosleep(CLOCK_REALTIME, 0, &(struct timespec){5, 500000000}, &now) == EINTR);
    SHOW(now.tv_sec);
    SHOW(clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &(struct timespec){0, -1}, NULL) == EINVAL);
    SHOW(clock_nanosleep(99, 0, &now, NULL) == EINVAL);

    SHOW(sysconf(_SC_MAPPED_FILES));
    SHOW(sysconf(_SC_SEM_VALUE_MAX));
    SHOW(sysconf(_SC_RTSIG_MAX));
    SHOW(_POSIX_SEMAPHORES + _POSIX_JOB_CONTROL);
    return 0;
}
