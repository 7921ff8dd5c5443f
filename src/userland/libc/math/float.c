// The functions on floats, which compute in double precision and round.
#include "bits.h"
#include <math.h>

float sinf(float angle) {
    return sin(angle);
}
float cosf(float angle) {
    return cos(angle);
}
float tanf(float angle) {
    return tan(angle);
}
float asinf(float value) {
    return asin(value);
}
float acosf(float value) {
    return acos(value);
}
float atanf(float value) {
    return atan(value);
}
float atan2f(float y, float x) {
    return atan2(y, x);
}
float sinhf(float value) {
    return __narrow(sinh(value));
}
float coshf(float value) {
    return __narrow(cosh(value));
}
float tanhf(float value) {
    return tanh(value);
}
float asinhf(float value) {
    return asinh(value);
}
float acoshf(float value) {
    return acosh(value);
}
float atanhf(float value) {
    return atanh(value);
}

float expf(float exponent) {
    return __narrow(exp(exponent));
}
float exp2f(float exponent) {
    return __narrow(exp2(exponent));
}
float expm1f(float exponent) {
    return __narrow(expm1(exponent));
}
float logf(float value) {
    return log(value);
}
float log2f(float value) {
    return log2(value);
}
float log10f(float value) {
    return log10(value);
}
float log1pf(float value) {
    return log1p(value);
}
float powf(float base, float exponent) {
    return __narrow(pow(base, exponent));
}
float sqrtf(float value) {
    return sqrt(value);
}
float cbrtf(float value) {
    return cbrt(value);
}
float hypotf(float x, float y) {
    return __narrow(hypot(x, y));
}
float erff(float x) {
    return erf(x);
}
float erfcf(float x) {
    return __narrow(erfc(x));
}
float tgammaf(float x) {
    return __narrow(tgamma(x));
}
float lgammaf(float x) {
    return __narrow(lgamma(x));
}

float floorf(float value) {
    return floor(value);
}
float ceilf(float value) {
    return ceil(value);
}
float truncf(float value) {
    return trunc(value);
}
float roundf(float value) {
    return round(value);
}
float rintf(float value) {
    return rint(value);
}
float nearbyintf(float value) {
    return nearbyint(value);
}
long lroundf(float value) {
    return lround(value);
}
long lrintf(float value) {
    return lrint(value);
}
long long llroundf(float value) {
    return llround(value);
}
long long llrintf(float value) {
    return llrint(value);
}
float fmodf(float dividend, float divisor) {
    return fmod(dividend, divisor);
}
float remainderf(float dividend, float divisor) {
    return remainder(dividend, divisor);
}
float remquof(float dividend, float divisor, int *quotient) {
    return remquo(dividend, divisor, quotient);
}
float fmaxf(float left, float right) {
    return fmax(left, right);
}
float fminf(float left, float right) {
    return fmin(left, right);
}
float fdimf(float left, float right) {
    return __narrow(fdim(left, right));
}
float fmaf(float left, float right, float addend) {
    return fma(left, right, addend);
}

float fabsf(float value) {
    return fabs(value);
}
float copysignf(float magnitude, float sign) {
    return copysign(magnitude, sign);
}
float nanf(const char *tag) {
    return nan(tag);
}
float frexpf(float value, int *exponent) {
    return frexp(value, exponent);
}
float ldexpf(float value, int exponent) {
    return __narrow(ldexp(value, exponent));
}
float scalbnf(float value, int exponent) {
    return __narrow(scalbn(value, exponent));
}
float scalblnf(float value, long exponent) {
    return __narrow(scalbln(value, exponent));
}
int ilogbf(float value) {
    return ilogb(value);
}
float logbf(float value) {
    return logb(value);
}
