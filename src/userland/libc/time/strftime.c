// Dates as text.
#include "calendar.h"
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_PIECE 80
#define ASCTIME_SIZE 26

// What one conversion gives: a word, or else a number.
struct piece {
    const char *word;
    long number;
    int width;
    char padding; // as the flag: '0', '_' for spaces, or '-' for none
};

// The conversions that stand for several others.
const char *__expand_time_conversion(char letter) {
    switch (letter) {
    case 'c': return "%a %b %e %H:%M:%S %Y";
    case 'D': case 'x': return "%m/%d/%y";
    case 'F': return "%Y-%m-%d";
    case 'r': return "%I:%M:%S %p";
    case 'R': return "%H:%M";
    case 'T': case 'X': return "%H:%M:%S";
    }
    return NULL;
}

static int days_since_monday(const struct tm *date) {
    return (date->tm_wday + DAYS_IN_A_WEEK - 1) % DAYS_IN_A_WEEK;
}

// An ISO week belongs to the year of its Thursday.
static struct tm thursday_of(const struct tm *date) {
    struct tm thursday = {.tm_year = date->tm_year, .tm_mday = 1 + date->tm_yday - days_since_monday(date) + 3};
    timegm(&thursday);
    return thursday;
}

static struct piece number(long value, int width, char padding) {
    return (struct piece){NULL, value, width, padding};
}

static struct piece word(const char *text) {
    return (struct piece){text};
}

static struct piece name(const char *const *names, int count, int index, bool is_short, char *scratch) {
    const char *whole = index >= 0 && index < count ? names[index] : "?";
    strlcpy(scratch, whole, is_short ? SHORT_NAME_LENGTH + 1 : LONGEST_PIECE);
    return word(scratch);
}

static struct piece offset(long seconds, char *scratch) {
    sprintf(scratch, "%c%02ld%02ld", seconds < 0 ? '-' : '+', labs(seconds) / HOUR, labs(seconds) % HOUR / MINUTE);
    return word(scratch);
}

static struct piece piece_for(char letter, const struct tm *date, char *scratch) {
    long year = TM_YEAR_BASE + (long)date->tm_year;
    switch (letter) {
    case 'a': case 'A': return name(__weekday_names, DAYS_IN_A_WEEK, date->tm_wday, letter == 'a', scratch);
    case 'b': case 'h': case 'B': return name(__month_names, MONTHS_IN_A_YEAR, date->tm_mon, letter != 'B', scratch);
    case 'C': return number(year / 100, 2, '0');
    case 'd': case 'e': return number(date->tm_mday, 2, letter == 'd' ? '0' : '_');
    case 'g': return number((TM_YEAR_BASE + thursday_of(date).tm_year) % 100, 2, '0');
    case 'G': return number(TM_YEAR_BASE + thursday_of(date).tm_year, 1, '0');
    case 'H': case 'k': return number(date->tm_hour, 2, letter == 'H' ? '0' : '_');
    case 'I': case 'l': return number((date->tm_hour + 11) % 12 + 1, 2, letter == 'I' ? '0' : '_');
    case 'j': return number(date->tm_yday + 1, 3, '0');
    case 'm': return number(date->tm_mon + 1, 2, '0');
    case 'M': return number(date->tm_min, 2, '0');
    case 'n': return word("\n");
    case 'p': return word(date->tm_hour < 12 ? "AM" : "PM");
    case 'P': return word(date->tm_hour < 12 ? "am" : "pm");
    case 's': return number(mktime(memcpy(&(struct tm){0}, date, sizeof *date)), 1, '_');
    case 'S': return number(date->tm_sec, 2, '0');
    case 't': return word("\t");
    case 'u': return number(days_since_monday(date) + 1, 1, '0');
    case 'U': return number((date->tm_yday - date->tm_wday + DAYS_IN_A_WEEK) / DAYS_IN_A_WEEK, 2, '0');
    case 'V': return number(thursday_of(date).tm_yday / DAYS_IN_A_WEEK + 1, 2, '0');
    case 'w': return number(date->tm_wday, 1, '0');
    case 'W': return number((date->tm_yday - days_since_monday(date) + DAYS_IN_A_WEEK) / DAYS_IN_A_WEEK, 2, '0');
    case 'y': return number((year % 100 + 100) % 100, 2, '0');
    case 'Y': return number(year, 1, '0');
    case 'z': return offset(date->tm_gmtoff, scratch);
    case 'Z': return word(date->tm_zone ? date->tm_zone : date->tm_isdst < 0 ? "" : tzname[date->tm_isdst > 0]);
    case '%': return word("%");
    }
    const char *expansion = __expand_time_conversion(letter);
    if (expansion)
        strftime(scratch, LONGEST_PIECE, expansion, date);
    else
        sprintf(scratch, "%%%c", letter);
    return word(scratch);
}

// CONVERSION: % [FLAGS] [WIDTH] [E | O] LETTER. Returns its length, as snprintf does.
static size_t convert(char *text, size_t room, const char **format, const struct tm *date) {
    char padding = '\0', scratch[LONGEST_PIECE];
    bool in_capitals = false;
    for (; **format && strchr("0_-^#", **format); ++*format) {
        if (**format == '^' || **format == '#')
            in_capitals = true;
        else
            padding = **format;
    }
    int width = __parse_count(format);
    *format += **format == 'E' || **format == 'O';
    struct piece piece = piece_for(**format ? *(*format)++ : '%', date, scratch);
    padding = padding ? padding : piece.padding;
    if (width < piece.width && padding != '-')
        width = piece.width;
    size_t length = piece.word ? snprintf(text, room, "%*s", width, piece.word)
                               : snprintf(text, room, padding == '0' ? "%0*ld" : "%*ld", width, piece.number);
    for (; in_capitals && *text; text++)
        *text = toupper(*text);
    return length;
}

size_t strftime(char *text, size_t size, const char *format, const struct tm *date) {
    size_t length = 0;
    while (length < size && *format) {
        char character = *format++;
        if (character == '%')
            length += convert(text + length, size - length, &format, date);
        else
            text[length++] = character;
    }
    if (length >= size)
        return 0;
    text[length] = '\0';
    return length;
}

char *asctime_r(const struct tm *date, char *text) {
    if (!date)
        return FAIL(EINVAL, NULL);
    return strftime(text, ASCTIME_SIZE, "%c\n", date) > 0 ? text : FAIL(EOVERFLOW, NULL);
}

char *asctime(const struct tm *date) {
    static char text[LONGEST_PIECE];
    if (!date)
        return FAIL(EINVAL, NULL);
    strftime(text, sizeof text, "%c\n", date);
    return text;
}

char *ctime_r(const time_t *time, char *text) {
    return asctime_r(localtime_r(time, &(struct tm){0}), text);
}

char *ctime(const time_t *time) {
    return asctime(localtime(time));
}
