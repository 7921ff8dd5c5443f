// The time in milliseconds, as the Seventh Edition gave it.
#pragma once
#include <bits/types.h>

struct timeb {
    time_t time;
    unsigned short millitm;
    short timezone;
    short dstflag;
};

int ftime(struct timeb *time);
