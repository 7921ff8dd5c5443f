// Powers, roots and logarithms. The CPU computes them; what is left to do here is errno.
#include "errors.h"

static double check_range(double result, double argument) {
    return (result == 0 || !IS_FINITE(result)) && IS_FINITE(argument) ? FAIL(ERANGE, result) : result;
}

static double check_logarithm(double result, double argument, int sign_of_nan) {
    if (IS_FINITE(result) || IS_NAN(argument))
        return result;
    return IS_NAN(result) ? DOMAIN_ERROR(sign_of_nan) : __check_overflow(result, argument);
}

double sqrt(double value) {
    return value < 0 ? DOMAIN_ERROR(-1) : __cpu_sqrt(value);
}

double cbrt(double value) {
    return __cpu_cbrt(value);
}

double hypot(double x, double y) {
    double length = __cpu_hypot(x, y);
    return IS_FINITE(y) ? __check_overflow(length, x) : length;
}

double exp(double exponent) {
    return check_range(__cpu_exp(exponent), exponent);
}

double expm1(double exponent) {
    return __check_overflow(__cpu_expm1(exponent), exponent);
}

double exp2(double exponent) {
    return pow(2, exponent);
}

double exp10(double exponent) {
    return pow(10, exponent);
}

double log(double value) {
    return check_logarithm(__cpu_log(value), value, -1);
}

double log2(double value) {
    return check_logarithm(__cpu_log2(value), value, -1);
}

double log10(double value) {
    return check_logarithm(__cpu_log10(value), value, 1);
}

double log1p(double value) {
    return check_logarithm(__cpu_log1p(value), value, -1);
}

double pow(double base, double exponent) {
    if (base == 1 || (base == -1 && isinf(exponent)))
        return 1;
    double power = __cpu_pow(base, exponent);
    if ((power != 0 && IS_FINITE(power)) || !IS_FINITE(base) || !IS_FINITE(exponent))
        return power;
    if (IS_NAN(power))
        return DOMAIN_ERROR(-1);
    return base == 0 && power == 0 ? power : FAIL(ERANGE, power);
}
