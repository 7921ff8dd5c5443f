// Between seconds and dates.
#include "calendar.h"
#include <limits.h>

#define EPOCH_YEAR 1970
#define EPOCH_WEEKDAY 4
#define DAYS_IN_400_YEARS 146097

const char *const __weekday_names[] = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
const char *const __month_names[] = {"January", "February", "March",     "April",   "May",      "June",
                                     "July",    "August",   "September", "October", "November", "December"};

static const struct zone greenwich = {"GMT", 0};

static long divide_down(long dividend, long divisor) {
    return dividend / divisor - (dividend % divisor < 0);
}

static long leap_years_before(long year) {
    return divide_down(year - 1, 4) - divide_down(year - 1, 100) + divide_down(year - 1, 400);
}

// January is month 0. A month or a day beyond its range runs on into the next.
long __day_number(long year, long month, long day) {
    static const short days_before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    long more_years = divide_down(month, MONTHS_IN_A_YEAR);
    year += more_years;
    month -= more_years * MONTHS_IN_A_YEAR;
    long new_year = 365 * (year - EPOCH_YEAR) + leap_years_before(year) - leap_years_before(EPOCH_YEAR);
    return new_year + days_before[month] + (month > 1 && IS_LEAP(year)) + day - 1;
}

int __weekday(long day_number) {
    return (day_number % DAYS_IN_A_WEEK + DAYS_IN_A_WEEK + EPOCH_WEEKDAY) % DAYS_IN_A_WEEK;
}

// As if the date were in Greenwich.
time_t __seconds_of(const struct tm *date) {
    long day = __day_number(TM_YEAR_BASE + (long)date->tm_year, date->tm_mon, date->tm_mday);
    return day * DAY + (long)date->tm_hour * HOUR + (long)date->tm_min * MINUTE + date->tm_sec;
}

struct tm *__break_down(time_t time, const struct zone *zone, struct tm *date) {
    time += zone->offset;
    long day = divide_down(time, DAY), second = time - day * DAY;
    long year = EPOCH_YEAR + divide_down(day * 400, DAYS_IN_400_YEARS) + 1; // never too early
    while (__day_number(year, 0, 1) > day)
        year--;
    if (year - TM_YEAR_BASE > INT_MAX || year - TM_YEAR_BASE < INT_MIN)
        return FAIL(EOVERFLOW, NULL);
    int day_of_year = day - __day_number(year, 0, 1), month = day_of_year / 31;
    if (__day_number(year, month + 1, 1) <= day)
        month++;
    *date = (struct tm){
        .tm_sec = second % MINUTE,
        .tm_min = second % HOUR / MINUTE,
        .tm_hour = second / HOUR,
        .tm_mday = day - __day_number(year, month, 1) + 1,
        .tm_mon = month,
        .tm_year = year - TM_YEAR_BASE,
        .tm_wday = __weekday(day),
        .tm_yday = day_of_year,
        .tm_gmtoff = zone->offset,
        .tm_zone = zone->name,
    };
    return date;
}

struct tm *gmtime_r(const time_t *time, struct tm *date) {
    return __break_down(*time, &greenwich, date);
}

time_t timegm(struct tm *date) {
    time_t time = __seconds_of(date);
    return gmtime_r(&time, date) ? time : -1;
}
