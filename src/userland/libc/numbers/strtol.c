// Integers from text. long, long long and intmax_t all have 64 bits.
#include "../internal.h"
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

#define HIGHEST_BASE 36

struct integer {
    unsigned long magnitude;
    bool is_negative, overflowed;
};

static struct integer parse_integer(const char *text, char **end, int base) {
    struct integer integer = {0};
    if (base < 0 || base == 1 || base > HIGHEST_BASE)
        return FAIL(EINVAL, integer);
    const char *next = text;
    while (IS_SPACE(*next))
        next++;
    if (*next == '-' || *next == '+')
        integer.is_negative = *next++ == '-';
    if ((base == 0 || base == 16) && next[0] == '0' && (next[1] == 'x' || next[1] == 'X') &&
        __digit_value(next[2]) < 16) {
        base = 16;
        next += 2;
    } else if (base == 0) {
        base = *next == '0' ? 8 : 10;
    }

    const char *first = next;
    unsigned long magnitude = 0;
    for (int digit; (digit = IS_DIGIT(*next) ? *next - '0' : __digit_value(*next)) < base; next++) {
        if (magnitude > ULONG_MAX / (HIGHEST_BASE + 1) && magnitude > (ULONG_MAX - digit) / base)
            integer.overflowed = true;
        magnitude = magnitude * base + digit;
    }
    integer.magnitude = magnitude;
    if (end)
        *end = (char *)(next == first ? text : next);
    return integer;
}

int __parse_count(const char **text) {
    int count = 0;
    for (; IS_DIGIT(**text); ++*text)
        count = count >= INT_MAX / 10 ? INT_MAX : 10 * count + (**text - '0');
    return count;
}

long strtol(const char *text, char **end, int base) {
    struct integer integer = parse_integer(text, end, base);
    if (integer.overflowed || integer.magnitude > (unsigned long)LONG_MAX + integer.is_negative)
        return FAIL(ERANGE, integer.is_negative ? LONG_MIN : LONG_MAX);
    return integer.is_negative ? -integer.magnitude : integer.magnitude;
}

// A minus sign is accepted, and wraps round.
unsigned long strtoul(const char *text, char **end, int base) {
    struct integer integer = parse_integer(text, end, base);
    if (integer.overflowed)
        return FAIL(ERANGE, ULONG_MAX);
    return integer.is_negative ? -integer.magnitude : integer.magnitude;
}

long long strtoll(const char *text, char **end, int base) {
    return strtol(text, end, base);
}

unsigned long long strtoull(const char *text, char **end, int base) {
    return strtoul(text, end, base);
}

intmax_t strtoimax(const char *text, char **end, int base) {
    return strtol(text, end, base);
}

uintmax_t strtoumax(const char *text, char **end, int base) {
    return strtoul(text, end, base);
}

int atoi(const char *text) {
    return strtol(text, NULL, 10);
}

long atol(const char *text) {
    return strtol(text, NULL, 10);
}

long long atoll(const char *text) {
    return strtol(text, NULL, 10);
}
