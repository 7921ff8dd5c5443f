// Clocks and the calendar.
#pragma once
#include <bits/struct_timespec.h>
#include <bits/time.h>

#define CLOCKS_PER_SEC 1000000L
#define TIME_UTC 1
#define TIMER_ABSTIME 1

struct tm {
    int tm_sec;
    int tm_min;
    int tm_hour;
    int tm_mday;
    int tm_mon;  // January is 0
    int tm_year; // since 1900
    int tm_wday; // Sunday is 0
    int tm_yday; // 1 January is 0
    int tm_isdst;
    long tm_gmtoff; // seconds east of Greenwich
    const char *tm_zone;
};

extern char *tzname[2];
extern long timezone;
extern int daylight;

time_t time(time_t *now);
clock_t clock(void);
int clock_getres(clockid_t clock, struct timespec *resolution);
int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left);
int timespec_get(struct timespec *now, int base);
double difftime(time_t end, time_t start);

void tzset(void);
struct tm *gmtime(const time_t *time);
struct tm *gmtime_r(const time_t *time, struct tm *date);
struct tm *localtime(const time_t *time);
struct tm *localtime_r(const time_t *time, struct tm *date);
time_t mktime(struct tm *date);
time_t timegm(struct tm *date);

char *asctime(const struct tm *date);
char *asctime_r(const struct tm *date, char *text);
char *ctime(const time_t *time);
char *ctime_r(const time_t *time, char *text);
size_t strftime(char *text, size_t size, const char *format, const struct tm *date);
char *strptime(const char *text, const char *format, struct tm *date);
