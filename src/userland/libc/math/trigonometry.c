// Circular and hyperbolic functions. The CPU computes them; what is left to do here is errno.
#include "errors.h"

static double check_domain(double result, double argument, int sign_of_nan) {
    return IS_NAN(result) && !IS_NAN(argument) ? DOMAIN_ERROR(sign_of_nan) : result;
}

double sin(double angle) {
    return check_domain(__cpu_sin(angle), angle, -1);
}

double cos(double angle) {
    return check_domain(__cpu_cos(angle), angle, -1);
}

double tan(double angle) {
    return check_domain(__cpu_tan(angle), angle, -1);
}

void sincos(double angle, double *sine, double *cosine) {
    *sine = sin(angle);
    *cosine = cos(angle);
}

double asin(double value) {
    return check_domain(__cpu_asin(value), value, 1);
}

double acos(double value) {
    return check_domain(__cpu_acos(value), value, 1);
}

double atan(double value) {
    return __cpu_atan(value);
}

double atan2(double y, double x) {
    return __cpu_atan2(y, x);
}

double sinh(double value) {
    return __check_overflow(__cpu_sinh(value), value);
}

double cosh(double value) {
    return __check_overflow(__cpu_cosh(value), value);
}

double tanh(double value) {
    return __cpu_tanh(value);
}

double asinh(double value) {
    return __cpu_asinh(value);
}

double acosh(double value) {
    return check_domain(__cpu_acosh(value), value, -1);
}

double atanh(double value) {
    return fabs(value) > 1 ? DOMAIN_ERROR(-1) : __check_overflow(__cpu_atanh(value), value);
}
