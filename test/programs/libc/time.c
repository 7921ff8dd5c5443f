#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/timeb.h>
#include <time.h>
#include <unistd.h>

static void show(const char *format, const struct tm *date) {
    char text[300];
    size_t length = strftime(text, sizeof text, format, date);
    printf("%zu %s\n", length, text);
}

static void parse(const char *text, const char *format) {
    struct tm date = {0};
    char *rest = strptime(text, format, &date);
    printf("%s: [%s]", text, rest ? rest : "failed");
    if (rest)
        printf(" %d-%d-%d %d:%d:%d, days %d %d, %ld", date.tm_year, date.tm_mon, date.tm_mday, date.tm_hour,
               date.tm_min, date.tm_sec, date.tm_wday, date.tm_yday, date.tm_gmtoff);
    putchar('\n');
}

static void in_zone(const char *zone) {
    setenv("TZ", zone, 1);
    tzset();
    printf("%s: %s %s %ld %d\n", zone, tzname[0], tzname[1], timezone, daylight);
    time_t times[] = {1711846799, 1711846800, 1720000000, 1729990799, 1729990800, 1735000000};
    for (int at = 0; at < 6; at++) {
        struct tm date = *localtime(&times[at]);
        printf("%d ", mktime(&date) == times[at]);
        show("%F %T %z %Z %s", &date);
    }
    struct tm date = {.tm_year = 124, .tm_mon = 6, .tm_mday = 1, .tm_hour = 12, .tm_isdst = -1};
    printf("%ld", mktime(&date));
    printf(" %d", date.tm_isdst);
    date.tm_mon = 0, date.tm_isdst = 1;
    printf(" %ld\n", mktime(&date));
}

int main(void) {
    setenv("TZ", "UTC0", 1);
    time_t times[] = {0, -1, 951782400, 1104537600, 1230508800, 1709210096, 4107542400, -2208988800};
    for (int at = 0; at < 8; at++) {
        printf("%s", ctime(&times[at]));
        show("%a %A %b %B %C %d %D %e %g %G %H %I %j %k %l %m %M %p %P %r %R %S %u %U %V %w %W %x %X %y %Y %z %Z %%",
             gmtime(&times[at]));
    }
    show("%-d|%_m|%^a|%^B|%10A|%05e|%3H|%Ey|%Od|%q|%n%t|%c", gmtime(&times[2]));
    char small[5];
    printf("%zu\n", strftime(small, sizeof small, "%Y-", gmtime(times)));

    struct tm date = {.tm_year = 123, .tm_mon = 14, .tm_mday = -3, .tm_hour = 49, .tm_min = -1, .tm_sec = 61};
    printf("%ld", mktime(&date));
    printf(" %d %s", date.tm_yday, asctime(&date));
    unsigned long sum = 0;
    for (time_t time = -5000000000; time < 9000000000; time += 7654321) {
        gmtime_r(&time, &date);
        sum = sum * 31 + date.tm_year + date.tm_mon * 7 + date.tm_mday * 13 + date.tm_wday + (timegm(&date) != time);
    }
    printf("%lx\n", sum);

    parse("2024-02-29 13:05:09 rest", "%F %T"), parse("7 march 99", "%d %B %y"), parse("Tue 12:30 am", "%a %I:%M %p");
    parse("20241231", "%Y%m%d"), parse("2024 60", "%Y %j"), parse("13/01", "%m/%d"), parse("10:00 -03:30", "%R %z");
    parse("86400", "%s");
    in_zone("CET-1CEST,M3.5.0,M10.5.0/3"), in_zone("<-03>+3"), in_zone("AEST-10AEDT,M10.1.0,M4.1.0/3");
    in_zone("IST-5:30"), in_zone("AAA2BBB,J60,300/1:30");

    struct timeval start, end, taken;
    gettimeofday(&start, NULL);
    usleep(20000);
    gettimeofday(&end, NULL);
    timersub(&end, &start, &taken);
    printf("%d %d %d %g\n", taken.tv_usec >= 20000, timercmp(&start, &end, <), clock() >= 0, difftime(10, 4));
    struct timeb now;
    ftime(&now);
    printf("%d %d\n", time(NULL) - start.tv_sec < 2, now.time >= end.tv_sec && now.millitm < 1000);
}
