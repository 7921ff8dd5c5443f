// Whole numbers, remainders and differences. All of these are exact.
#include "errors.h"

#define QUOTIENT_MODULUS 8 // remquo gives the last three bits

double floor(double value) {
    return __cpu_floor(value);
}

double ceil(double value) {
    return __cpu_ceil(value);
}

double trunc(double value) {
    return __cpu_trunc(value);
}

// Halves go away from zero.
double round(double value) {
    double whole = __cpu_trunc(value), fraction = value - whole;
    return fraction >= 0.5 ? whole + 1 : fraction <= -0.5 ? whole - 1 : whole;
}

// Halves go to the even neighbour.
double rint(double value) {
    return fabs(value - __cpu_trunc(value)) == 0.5 ? 2 * round(value / 2) : round(value);
}

double nearbyint(double value) {
    return rint(value);
}

long lround(double value) {
    return round(value);
}

long long llround(double value) {
    return round(value);
}

long lrint(double value) {
    return rint(value);
}

long long llrint(double value) {
    return rint(value);
}

double modf(double value, double *whole) {
    *whole = __cpu_trunc(value);
    return copysign(isinf(value) ? 0 : value - *whole, value);
}

float modff(float value, float *whole) {
    *whole = __cpu_trunc(value);
    return copysign(isinf(value) ? 0 : value - *whole, value);
}

double fmod(double dividend, double divisor) {
    double rest = __cpu_fmod(dividend, divisor);
    return IS_NAN(rest) && !isunordered(dividend, divisor) ? DOMAIN_ERROR(-1) : rest;
}

// What is left after taking away the nearest multiple, or the even one of two.
double remquo(double dividend, double divisor, int *quotient) {
    *quotient = 0;
    if (!IS_FINITE(dividend) || divisor == 0 || IS_NAN(divisor))
        return fmod(dividend, divisor);
    double unit = fabs(divisor), rest = __cpu_fmod(fabs(dividend), QUOTIENT_MODULUS * unit);
    int count = 0;
    for (int part = QUOTIENT_MODULUS / 2; part > 0; part /= 2) {
        if (rest >= part * unit) {
            rest -= part * unit;
            count += part;
        }
    }
    if (rest > unit - rest || (rest == unit - rest && count % 2 == 1)) {
        rest -= unit;
        count++;
    }
    *quotient = signbit(dividend) == signbit(divisor) ? count : -count;
    return signbit(dividend) ? -rest : rest;
}

double remainder(double dividend, double divisor) {
    int quotient;
    return remquo(dividend, divisor, &quotient);
}

double fmax(double left, double right) {
    return left > right || IS_NAN(right) ? left : right;
}

double fmin(double left, double right) {
    return left < right || IS_NAN(right) ? left : right;
}

double fdim(double left, double right) {
    return left <= right ? 0 : left - right;
}
