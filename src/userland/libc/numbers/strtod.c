// Floating-point numbers from text, rounded to the nearest.
#include "../internal.h"
#include "../math/bits.h"
#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_EXPONENT 99999999
#define HEXADECIMAL_DIGITS_KEPT 16

// The integer that the digits spell, times the base to the power `shift`.
struct significand {
    char digits[__MAX_DECIMAL_DIGITS + 1];
    int count;
    int shift;
};

// Leading zeros are dropped. Digits beyond `most` matter only in that they are not all zero, which the last one keeps.
static const char *parse_significand(const char *text, int base, int most, struct significand *significand) {
    bool has_digits = false, has_point = false;
    significand->count = significand->shift = 0;
    for (;; text++) {
        if (*text == '.' && !has_point) {
            has_point = true;
            continue;
        }
        if (!IS_DIGIT(*text) && __digit_value(*text) >= base)
            break;
        has_digits = true;
        significand->shift -= has_point;
        if (significand->count == most) {
            significand->shift++;
            if (*text != '0' && significand->digits[most - 1] == '0')
                significand->digits[most - 1] = '1';
        } else if (significand->count > 0 || *text != '0') {
            significand->digits[significand->count++] = *text;
        }
    }
    for (; significand->count > 0 && significand->digits[significand->count - 1] == '0'; significand->count--)
        significand->shift++;
    significand->digits[significand->count] = '\0';
    return has_digits ? text : NULL;
}

// A letter with no digits after it is not part of the number.
static int parse_exponent(const char **text, char letter) {
    const char *next = *text;
    if (tolower(*next++) != letter)
        return 0;
    int sign = *next == '-' ? -1 : 1, exponent = 0;
    next += *next == '-' || *next == '+';
    for (; IS_DIGIT(*next); *text = ++next)
        if (exponent < LARGEST_EXPONENT)
            exponent = 10 * exponent + (*next - '0');
    return sign * exponent;
}

// Each of these three moves `text` past what it recognises, and returns whether that was anything.

static bool parse_decimal(const char **text, bool for_float, double *value) {
    struct significand significand;
    const char *end = parse_significand(*text, 10, __MAX_DECIMAL_DIGITS, &significand);
    if (!end)
        return false;
    significand.shift += parse_exponent(&end, 'e');
    *text = end;
    if (significand.count == 0)
        return true;
    *value = for_float ? __cpu_decimal_float(significand.digits, significand.count, significand.shift)
                       : __cpu_decimal_value(significand.digits, significand.count, significand.shift);
    if (isinf(*value) || *value < (for_float ? FLT_MIN : DBL_MIN))
        errno = ERANGE;
    return true;
}

static bool parse_hexadecimal(const char **text, double *value) {
    struct significand significand;
    const char *end = *text;
    if (end[0] != '0' || tolower(end[1]) != 'x')
        return false;
    if (!(end = parse_significand(end + 2, 16, HEXADECIMAL_DIGITS_KEPT, &significand)))
        return false;
    *value = ldexp(strtoul(significand.digits, NULL, 16), 4 * significand.shift + parse_exponent(&end, 'p'));
    *text = end;
    return true;
}

static bool parse_word(const char **text, double *value) {
    if (strncasecmp(*text, "inf", strlen("inf")) == 0) {
        *value = INFINITY;
        *text += strlen(strncasecmp(*text, "infinity", strlen("infinity")) == 0 ? "infinity" : "inf");
        return true;
    }
    if (strncasecmp(*text, "nan", strlen("nan")) != 0)
        return false;
    *value = NAN;
    const char *next = *text += strlen("nan");
    if (*next++ != '(')
        return true;
    while (isalnum(*next) || *next == '_')
        next++;
    if (*next == ')')
        *text = next + 1;
    return true;
}

static double parse_real(const char *text, char **end, bool for_float) {
    const char *next = text;
    while (IS_SPACE(*next))
        next++;
    bool is_negative = *next == '-';
    next += *next == '-' || *next == '+';
    double value = 0;
    bool found =
        parse_hexadecimal(&next, &value) || parse_decimal(&next, for_float, &value) || parse_word(&next, &value);
    if (end)
        *end = (char *)(found ? next : text);
    return found && is_negative ? copysign(value, -1) : value;
}

double strtod(const char *text, char **end) {
    return parse_real(text, end, false);
}

float strtof(const char *text, char **end) {
    return __narrow(parse_real(text, end, true));
}

long double strtold(const char *text, char **end) {
    return parse_real(text, end, false);
}

double atof(const char *text) {
    return parse_real(text, NULL, false);
}

char *gcvt(double value, int digits, char *text) {
    sprintf(text, "%.*g", digits < DBL_DECIMAL_DIG ? digits : DBL_DECIMAL_DIG, value);
    return text;
}
