// The clocks, in the units that different ages have wanted. All of them are the machine's virtual time.
#include "../internal.h"
#include <sys/time.h>
#include <sys/timeb.h>
#include <time.h>
#include <unistd.h>

#define MICROSECONDS_IN_A_SECOND 1000000
#define MICROSECONDS_IN_A_MILLISECOND 1000
#define NANOSECONDS_IN_A_MICROSECOND 1000
#define NANOSECONDS_IN_A_SECOND 1000000000

time_t time(time_t *result) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (result)
        *result = now.tv_sec;
    return now.tv_sec;
}

int clock_getres(clockid_t clock, struct timespec *resolution) {
    struct timespec now;
    if (clock_gettime(clock, &now) < 0)
        return -1;
    if (resolution)
        *resolution = (struct timespec){0, NANOSECONDS_IN_A_MICROSECOND};
    return 0;
}

int timespec_get(struct timespec *now, int base) {
    return base == TIME_UTC && clock_gettime(CLOCK_REALTIME, now) == 0 ? base : 0;
}

int gettimeofday(struct timeval *time, void *zone) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (time)
        *time = (struct timeval){now.tv_sec, now.tv_nsec / NANOSECONDS_IN_A_MICROSECOND};
    if (zone)
        *(struct timezone *)zone = (struct timezone){0};
    return 0;
}

int ftime(struct timeb *time) {
    struct timeval now;
    gettimeofday(&now, NULL);
    *time = (struct timeb){now.tv_sec, now.tv_usec / MICROSECONDS_IN_A_MILLISECOND};
    return 0;
}

clock_t clock(void) {
    struct timespec used;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    return used.tv_sec * CLOCKS_PER_SEC + used.tv_nsec / NANOSECONDS_IN_A_MICROSECOND;
}

int usleep(useconds_t microseconds) {
    struct timespec duration = {microseconds / MICROSECONDS_IN_A_SECOND,
                                microseconds % MICROSECONDS_IN_A_SECOND * NANOSECONDS_IN_A_MICROSECOND};
    return nanosleep(&duration, NULL);
}

// Nobody can set a clock, so a time of day is as good as the time until then. It returns an error's number.
int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
    if (clock == CLOCK_PROCESS_CPUTIME_ID)
        return ENOTSUP;
    if (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC && clock != CLOCK_BOOTTIME)
        return EINVAL;
    struct timespec duration = *time, now;
    if (flags & TIMER_ABSTIME) {
        if (time->tv_sec < 0 || time->tv_nsec < 0 || time->tv_nsec >= NANOSECONDS_IN_A_SECOND)
            return EINVAL;
        clock_gettime(clock, &now);
        int borrow = time->tv_nsec < now.tv_nsec;
        duration.tv_sec -= now.tv_sec + borrow;
        duration.tv_nsec += borrow * NANOSECONDS_IN_A_SECOND - now.tv_nsec;
        if (duration.tv_sec < 0)
            return 0;
        left = NULL;
    }
    int before = errno, error = nanosleep(&duration, left) < 0 ? errno : 0;
    errno = before;
    return error;
}

useconds_t ualarm(useconds_t microseconds, useconds_t interval) {
    struct itimerval timer = {{0, interval}, {0, microseconds}}, before;
    if (setitimer(ITIMER_REAL, &timer, &before) < 0)
        return -1;
    return before.it_value.tv_sec * MICROSECONDS_IN_A_SECOND + before.it_value.tv_usec;
}

double difftime(time_t end, time_t start) {
    return (double)end - start;
}

void __timeval_add(const struct timeval *left, const struct timeval *right, int sign, struct timeval *result) {
    long microseconds = left->tv_usec + sign * right->tv_usec;
    int carry = microseconds < 0 ? -1 : microseconds >= MICROSECONDS_IN_A_SECOND;
    result->tv_sec = left->tv_sec + sign * right->tv_sec + carry;
    result->tv_usec = microseconds - carry * MICROSECONDS_IN_A_SECOND;
}
