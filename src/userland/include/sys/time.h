// The time in microseconds.
#pragma once
#include <bits/itimer.h>
#include <sys/types.h>

struct timezone {
    int tz_minuteswest;
    int tz_dsttime;
};

int gettimeofday(struct timeval *time, void *zone);
void __timeval_add(const struct timeval *left, const struct timeval *right, int sign, struct timeval *result);

#define timeradd(left, right, result) __timeval_add(left, right, 1, result)
#define timersub(left, right, result) __timeval_add(left, right, -1, result)
#define timerclear(time) ((time)->tv_sec = (time)->tv_usec = 0)
#define timerisset(time) ((time)->tv_sec != 0 || (time)->tv_usec != 0)
#define timercmp(left, right, is) \
    ((left)->tv_sec == (right)->tv_sec ? (left)->tv_usec is (right)->tv_usec : (left)->tv_sec is (right)->tv_sec)
