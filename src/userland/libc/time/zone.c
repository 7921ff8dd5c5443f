// Local time. TZ gives the rules in POSIX's form, such as CET-1CEST,M3.5.0,M10.5.0/3. Without it, the zone is UTC.
#include "calendar.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_CHANGES ",M3.2.0,M11.1.0"
#define SHORTEST_NAME 3
#define FIRST_OF_MARCH 60

// When the clocks change each year.
struct change {
    char form; // 'M' for a weekday of a month; 'J' for a day that ignores 29 February; else a day from 0
    int month, week, day;
    long time;
};

char *tzname[2] = {"UTC", "UTC"};
long timezone;
int daylight;

static struct zone zones[2]; // standard time and summer time
static struct change summer_start, summer_end;
static struct tm shared_date;

static bool accept(const char **text, char wanted) {
    bool found = **text == wanted;
    *text += found;
    return found;
}

// NAME: LETTERS | < CHARACTERS >
static bool parse_name(const char **text, struct zone *zone) {
    bool is_quoted = accept(text, '<');
    size_t length = 0;
    for (; is_quoted ? **text && **text != '>' : isalpha(**text); ++*text)
        if (length < sizeof zone->name - 1)
            zone->name[length++] = **text;
    zone->name[length] = '\0';
    return length >= SHORTEST_NAME && (!is_quoted || accept(text, '>'));
}

// TIME: [+ | -] HOURS [: MINUTES [: SECONDS]]
static long parse_time(const char **text) {
    accept(text, '+');
    int sign = accept(text, '-') ? -1 : 1;
    long seconds = (long)__parse_count(text) * HOUR;
    if (accept(text, ':'))
        seconds += (long)__parse_count(text) * MINUTE;
    if (accept(text, ':'))
        seconds += __parse_count(text);
    return sign * seconds;
}

// CHANGE: , (M MONTH . WEEK . WEEKDAY | J DAY | DAY) [/ TIME]
static struct change parse_change(const char **text) {
    accept(text, ',');
    struct change change = {.form = **text};
    if (accept(text, 'M')) {
        change.month = __parse_count(text) - 1;
        accept(text, '.');
        change.week = __parse_count(text);
        accept(text, '.');
    }
    accept(text, 'J');
    change.day = __parse_count(text);
    change.time = accept(text, '/') ? parse_time(text) : 2 * HOUR;
    return change;
}

// TZ: NAME TIME [NAME [TIME] [CHANGE CHANGE]], where the times say how far west the zone is.
void tzset(void) {
    const char *text = getenv("TZ");
    if (!text || !parse_name(&text, &zones[0])) {
        strcpy(zones[0].name, "UTC");
        text = "";
    }
    timezone = parse_time(&text);
    zones[0].offset = -timezone;
    zones[1].offset = zones[0].offset + HOUR;
    daylight = parse_name(&text, &zones[1]);
    if (daylight) {
        if (*text && *text != ',')
            zones[1].offset = -parse_time(&text);
        text = *text ? text : DEFAULT_CHANGES;
        summer_start = parse_change(&text);
        summer_end = parse_change(&text);
    }
    tzname[0] = zones[0].name;
    tzname[1] = zones[daylight].name;
}

static long day_of(const struct change *change, long year) {
    if (change->form == 'J')
        return __day_number(year, 0, change->day) + (change->day >= FIRST_OF_MARCH && IS_LEAP(year));
    if (change->form != 'M')
        return __day_number(year, 0, change->day + 1);
    long day = __day_number(year, change->month, 1);
    day += (change->day - __weekday(day) + DAYS_IN_A_WEEK) % DAYS_IN_A_WEEK + (change->week - 1) * DAYS_IN_A_WEEK;
    return day < __day_number(year, change->month + 1, 1) ? day : day - DAYS_IN_A_WEEK; // week 5 means the last
}

static bool is_summer(time_t time) {
    struct tm date;
    if (!daylight || !__break_down(time, &zones[0], &date))
        return false;
    long year = TM_YEAR_BASE + (long)date.tm_year;
    time_t start = day_of(&summer_start, year) * DAY + summer_start.time - zones[0].offset;
    time_t end = day_of(&summer_end, year) * DAY + summer_end.time - zones[1].offset;
    return start < end ? time >= start && time < end : time >= start || time < end;
}

struct tm *localtime_r(const time_t *time, struct tm *date) {
    tzset();
    bool summer = is_summer(*time);
    if (!__break_down(*time, &zones[summer], date))
        return NULL;
    date->tm_isdst = summer;
    return date;
}

struct tm *localtime(const time_t *time) {
    return localtime_r(time, &shared_date);
}

struct tm *gmtime(const time_t *time) {
    return gmtime_r(time, &shared_date);
}

// Also brings the members into their ranges. A negative tm_isdst asks us to find out.
time_t mktime(struct tm *date) {
    tzset();
    time_t on_the_wall = __seconds_of(date);
    bool summer = date->tm_isdst < 0 ? is_summer(on_the_wall - zones[1].offset) : date->tm_isdst > 0;
    time_t time = on_the_wall - zones[summer].offset;
    return localtime_r(&time, date) ? time : -1;
}
