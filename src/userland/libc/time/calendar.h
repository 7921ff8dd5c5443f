// The Gregorian calendar, counted in days and seconds from the start of 1970.
#pragma once
#include "../internal.h"
#include <time.h>

#define MINUTE 60
#define HOUR (60 * MINUTE)
#define DAY (24L * HOUR)
#define DAYS_IN_A_WEEK 7
#define MONTHS_IN_A_YEAR 12
#define TM_YEAR_BASE 1900
#define SHORT_NAME_LENGTH 3

#define IS_LEAP(year) ((year) % 4 == 0 && ((year) % 100 != 0 || (year) % 400 == 0))

struct zone {
    char name[16];
    long offset; // seconds east of Greenwich
};

// calendar.c
extern const char *const __weekday_names[DAYS_IN_A_WEEK];
extern const char *const __month_names[MONTHS_IN_A_YEAR];
long __day_number(long year, long month, long day);
int __weekday(long day_number);
time_t __seconds_of(const struct tm *date);
struct tm *__break_down(time_t time, const struct zone *zone, struct tm *date);

// strftime.c
const char *__expand_time_conversion(char letter);
