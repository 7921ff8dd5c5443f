// Functions of how a double is stored.
#include "errors.h"
#include <limits.h>
#include <sys/param.h>

// A power of two that a double can hold, and that makes any subnormal number normal.
#define SCALING_STEP 960
#define BEYOND_ANY_SCALING 2200

static double power_of_two(int exponent) {
    return DOUBLE_OF((unsigned long)(exponent + EXPONENT_BIAS) << FRACTION_BITS);
}

double __check_overflow(double result, double argument) {
    return !IS_FINITE(result) && IS_FINITE(argument) ? FAIL(ERANGE, result) : result;
}

float __narrow(double value) {
    float narrowed = value;
    if (narrowed == 0 ? value != 0 : !IS_FINITE(narrowed) && IS_FINITE(value))
        errno = ERANGE;
    return narrowed;
}

int __classify(double value, size_t size) {
    if (!IS_FINITE(value))
        return IS_NAN(value) ? FP_NAN : FP_INFINITE;
    return value == 0 ? FP_ZERO : fabs(value) < (size == sizeof(float) ? FLT_MIN : DBL_MIN) ? FP_SUBNORMAL : FP_NORMAL;
}

int __sign_bit(double value) {
    return BITS_OF(value) >= SIGN_BIT;
}

int isnan(double value) {
    return IS_NAN(value);
}

int isinf(double value) {
    return (value > DBL_MAX) - (value < -DBL_MAX);
}

int __order(double left, double right) {
    return left < right ? -1 : left > right ? 1 : left == right ? 0 : 2;
}

double fabs(double value) {
    return value > 0 ? value : value < 0 ? -value : DOUBLE_OF(BITS_OF(value) & ~SIGN_BIT);
}

double copysign(double magnitude, double sign) {
    return DOUBLE_OF((BITS_OF(magnitude) & ~SIGN_BIT) | (BITS_OF(sign) & SIGN_BIT));
}

double nan(const char *tag) {
    (void)tag;
    return NAN;
}

double frexp(double value, int *exponent) {
    *exponent = 0;
    if (value == 0 || !IS_FINITE(value))
        return value;
    if (fabs(value) < DBL_MIN) {
        value *= power_of_two(SCALING_STEP);
        *exponent = -SCALING_STEP;
    }
    unsigned long bits = BITS_OF(value);
    *exponent += BIASED_EXPONENT(bits) - (EXPONENT_BIAS - 1);
    return DOUBLE_OF((bits & (SIGN_BIT | FRACTION_MASK)) | BITS_OF(0.5));
}

double scalbln(double value, long exponent) {
    if (value == 0 || !IS_FINITE(value))
        return value;
    int left = MAX(-BEYOND_ANY_SCALING, MIN(exponent, BEYOND_ANY_SCALING));
    // The odd part comes first, so that only the last step can round.
    value *= power_of_two(left % SCALING_STEP);
    for (int steps = left / SCALING_STEP; steps != 0; steps += steps > 0 ? -1 : 1)
        value *= power_of_two(steps > 0 ? SCALING_STEP : -SCALING_STEP);
    return value == 0 || !IS_FINITE(value) ? FAIL(ERANGE, value) : value;
}

double scalbn(double value, int exponent) {
    return scalbln(value, exponent);
}

double ldexp(double value, int exponent) {
    return scalbln(value, exponent);
}

int ilogb(double value) {
    if (value == 0 || !IS_FINITE(value))
        return FAIL(EDOM, isinf(value) ? INT_MAX : INT_MIN);
    int exponent;
    frexp(value, &exponent);
    return exponent - 1;
}

double logb(double value) {
    return value == 0 ? -INFINITY : IS_FINITE(value) ? ilogb(value) : fabs(value);
}

// Neighbouring numbers of one sign have neighbouring bit patterns.
double nextafter(double from, double towards) {
    if (from == towards || isunordered(from, towards))
        return from == towards ? towards : NAN;
    if (from == 0)
        return copysign(DBL_TRUE_MIN, towards);
    return __check_overflow(DOUBLE_OF(BITS_OF(from) + ((from < towards) == (from > 0) ? 1 : -1)), from);
}

float nextafterf(float from, float towards) {
    if (from == towards || isunordered(from, towards))
        return from == towards ? towards : NAN;
    if (from == 0)
        return copysign(FLT_TRUE_MIN, towards);
    union {
        float value;
        unsigned bits;
    } next = {from};
    next.bits += (from < towards) == (from > 0) ? 1 : -1;
    return __check_overflow(next.value, from);
}
