// Dates from text. Members that the format does not mention keep their values.
#include "calendar.h"
#include <stdlib.h>
#include <string.h>

#define NOT_GIVEN (-1)
#define FIRST_YEAR_OF_THE_1900S 69 // of a year in two digits

// What cannot be put into the date until all has been read.
struct reader {
    const char *text;
    struct tm *date;
    int century, short_year, short_hour, is_afternoon;
    bool has_date, has_month_day, has_weekday, has_year_day;
};

static bool read_format(struct reader *reader, const char *format);

static bool skip_spaces(struct reader *reader) {
    while (IS_SPACE(*reader->text))
        reader->text++;
    return true;
}

// Takes digits for as long as the number could stay in range, and stores it less `base`.
static bool read_number(struct reader *reader, int lowest, int highest, int base, int *member) {
    skip_spaces(reader);
    const char *start = reader->text;
    int value = 0;
    for (int places = highest; places > 0 && IS_DIGIT(*reader->text) && value * 10 <= highest; places /= 10)
        value = 10 * value + (*reader->text++ - '0');
    if (reader->text == start || value < lowest || value > highest)
        return false;
    *member = value - base;
    return true;
}

static bool accept_word(struct reader *reader, const char *word, size_t length) {
    if (length > strlen(word) || strncasecmp(reader->text, word, length) != 0)
        return false;
    reader->text += length;
    return true;
}

static bool read_name(struct reader *reader, const char *const *names, int count, int *member) {
    for (int index = 0; index < count; index++) {
        const char *name = names[index];
        if (accept_word(reader, name, strlen(name)) || accept_word(reader, name, SHORT_NAME_LENGTH)) {
            *member = index;
            return true;
        }
    }
    return false;
}

// OFFSET: Z | (+ | -) HOURS [[:] MINUTES]
static bool read_offset(struct reader *reader) {
    skip_spaces(reader);
    int hours = 0, minutes = 0;
    char sign = *reader->text++;
    if (sign != 'Z') {
        if ((sign != '+' && sign != '-') || !read_number(reader, 0, 99, 0, &hours))
            return false;
        reader->text += *reader->text == ':';
        if (IS_DIGIT(*reader->text) && !read_number(reader, 0, 59, 0, &minutes))
            return false;
    }
    reader->date->tm_gmtoff = (sign == '-' ? -1 : 1) * (hours * HOUR + minutes * MINUTE);
    return true;
}

static bool read_seconds(struct reader *reader) {
    if (!IS_DIGIT(*reader->text))
        return false;
    time_t time = strtol(reader->text, (char **)&reader->text, 10);
    return localtime_r(&time, reader->date);
}

static bool read_conversion(struct reader *reader, char letter) {
    static const char *const halves[] = {"AM", "PM"};
    struct tm *date = reader->date;
    int number;
    reader->has_date |= strchr("bBhCdemyY", letter) != NULL;
    reader->has_month_day |= letter == 'd' || letter == 'e';
    reader->has_weekday |= strchr("aAuw", letter) != NULL;
    switch (letter) {
    case 'a': case 'A': return read_name(reader, __weekday_names, DAYS_IN_A_WEEK, &date->tm_wday);
    case 'b': case 'B': case 'h': return read_name(reader, __month_names, MONTHS_IN_A_YEAR, &date->tm_mon);
    case 'C': return read_number(reader, 0, 99, 0, &reader->century);
    case 'd': case 'e': return read_number(reader, 1, 31, 0, &date->tm_mday);
    case 'H': case 'k': return read_number(reader, 0, 23, 0, &date->tm_hour);
    case 'I': case 'l': return read_number(reader, 1, 12, 0, &reader->short_hour);
    case 'j': return reader->has_year_day = read_number(reader, 1, 366, 1, &date->tm_yday);
    case 'm': return read_number(reader, 1, MONTHS_IN_A_YEAR, 1, &date->tm_mon);
    case 'M': return read_number(reader, 0, 59, 0, &date->tm_min);
    case 'n': case 't': return skip_spaces(reader);
    case 'p': return read_name(reader, halves, COUNT_OF(halves), &reader->is_afternoon);
    case 's': return read_seconds(reader);
    case 'S': return read_number(reader, 0, 61, 0, &date->tm_sec);
    case 'u': return read_number(reader, 1, 7, 0, &number) && (date->tm_wday = number % DAYS_IN_A_WEEK, true);
    case 'U': case 'V': case 'W': return read_number(reader, 0, 53, 0, &number);
    case 'w': return read_number(reader, 0, 6, 0, &date->tm_wday);
    case 'y': return read_number(reader, 0, 99, 0, &reader->short_year);
    case 'Y': return read_number(reader, 0, 9999, TM_YEAR_BASE, &date->tm_year);
    case 'z': return read_offset(reader);
    case 'Z': return reader->text += strcspn(reader->text, " \t\n");
    case '%': return *reader->text++ == '%';
    }
    const char *expansion = __expand_time_conversion(letter);
    return expansion && read_format(reader, expansion);
}

static bool read_format(struct reader *reader, const char *format) {
    for (; *format; format++) {
        if (IS_SPACE(*format)) {
            skip_spaces(reader);
        } else if (*format == '%') {
            format += 1 + strspn(format + 1, "EO_-0^#");
            if (!read_conversion(reader, *format))
                return false;
        } else if (*reader->text++ != *format) {
            return false;
        }
    }
    return true;
}

static void complete_date(const struct reader *reader, struct tm *date) {
    if (reader->short_hour != NOT_GIVEN)
        date->tm_hour = reader->short_hour % 12 + 12 * reader->is_afternoon;
    int year_in_century = reader->short_year == NOT_GIVEN ? 0 : reader->short_year;
    if (reader->century != NOT_GIVEN)
        date->tm_year = 100 * reader->century + year_in_century - TM_YEAR_BASE;
    else if (reader->short_year != NOT_GIVEN)
        date->tm_year = year_in_century + (year_in_century < FIRST_YEAR_OF_THE_1900S ? 100 : 0);
    if (!reader->has_date)
        return;

    long year = TM_YEAR_BASE + (long)date->tm_year;
    if (reader->has_year_day && !reader->has_month_day) {
        struct tm found = {.tm_year = date->tm_year, .tm_mday = date->tm_yday + 1};
        timegm(&found);
        date->tm_mon = found.tm_mon;
        date->tm_mday = found.tm_mday;
    }
    long day = __day_number(year, date->tm_mon, date->tm_mday);
    if (!reader->has_weekday)
        date->tm_wday = __weekday(day);
    if (!reader->has_year_day)
        date->tm_yday = day - __day_number(year, 0, 1);
}

char *strptime(const char *text, const char *format, struct tm *date) {
    struct reader reader = {text, date, NOT_GIVEN, NOT_GIVEN, NOT_GIVEN};
    if (!read_format(&reader, format))
        return NULL;
    complete_date(&reader, date);
    return (char *)reader.text;
}
