// A time in microseconds, which several headers give.
#pragma once
#include <bits/types.h>

typedef long suseconds_t;
typedef unsigned int useconds_t;

struct timeval {
    time_t tv_sec;
    suseconds_t tv_usec;
};
