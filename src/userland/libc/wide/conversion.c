// Whole strings between bytes and wide characters. With no target, they are only measured.
#include "../internal.h"
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

size_t mbsrtowcs(wchar_t *wide, const char **text, size_t size, mbstate_t *state) {
    const char *next = *text;
    size_t count = 0;
    while (next && (!wide || count < size)) {
        size_t length = mbrtowc(wide ? wide + count : NULL, next, LONGEST_UTF8, state);
        if (length > LONGEST_UTF8) {
            count = -1;
            break;
        }
        next = length == 0 ? NULL : next + length;
        count += length > 0;
    }
    if (wide)
        *text = next;
    return count;
}

size_t wcsrtombs(char *text, const wchar_t **wide, size_t size, mbstate_t *state) {
    const wchar_t *next = *wide;
    size_t count = 0;
    while (next) {
        char bytes[LONGEST_UTF8];
        size_t length = wcrtomb(bytes, *next, state);
        if (length > LONGEST_UTF8) {
            count = -1;
            break;
        }
        if (text && count + length > size)
            break;
        if (text)
            memcpy(text + count, bytes, length);
        count += *next ? length : 0;
        next = *next ? next + 1 : NULL;
    }
    if (text)
        *wide = next;
    return count;
}

size_t mbstowcs(wchar_t *wide, const char *text, size_t size) {
    return mbsrtowcs(wide, &text, size, &(mbstate_t){0});
}

size_t wcstombs(char *text, const wchar_t *wide, size_t size) {
    return wcsrtombs(text, &wide, size, NULL);
}

// A number is all ASCII, so it can be read from a narrow copy, in which places are the same.
#define LONGEST_NUMBER 1023

static char *narrow_copy(char *copy, const wchar_t *text) {
    size_t length = 0;
    for (; length < LONGEST_NUMBER && wctob(text[length]) > 0; length++)
        copy[length] = text[length];
    copy[length] = '\0';
    return copy;
}

static void report_end(wchar_t **end, const wchar_t *place) {
    if (end)
        *end = (wchar_t *)place;
}

long wcstol(const wchar_t *text, wchar_t **end, int base) {
    char copy[LONGEST_NUMBER + 1], *after = copy;
    long value = strtol(narrow_copy(copy, text), &after, base);
    report_end(end, text + (after - copy));
    return value;
}

unsigned long wcstoul(const wchar_t *text, wchar_t **end, int base) {
    char copy[LONGEST_NUMBER + 1], *after = copy;
    unsigned long value = strtoul(narrow_copy(copy, text), &after, base);
    report_end(end, text + (after - copy));
    return value;
}

double wcstod(const wchar_t *text, wchar_t **end) {
    char copy[LONGEST_NUMBER + 1], *after;
    double value = strtod(narrow_copy(copy, text), &after);
    report_end(end, text + (after - copy));
    return value;
}
