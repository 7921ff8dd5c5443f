// Mathematics. A name that ends in f works on floats, and one that ends in l on long doubles.
#pragma once
#include <stddef.h>

#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440

#define INFINITY ((float)__builtin_inf())
#define NAN ((float)__builtin_nan(""))
#define HUGE_VAL __builtin_inf()
#define HUGE_VALF INFINITY
#define HUGE_VALL ((long double)__builtin_inf())

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-2147483647 - 1)
#define FP_ILOGBNAN (-2147483647 - 1)

typedef float float_t;
typedef double double_t;

extern int signgam;

int __classify(double value, size_t size);
int __sign_bit(double value);
int __order(double left, double right); // -1, 0 or 1; or 2 if either is not a number

// These two are functions as well as macros, for programs that forget this header.
int isnan(double value);
int isinf(double value);

#define fpclassify(value) __classify(value, sizeof(value))
#define isnan(value) isnan(value)
#define isinf(value) isinf(value)
#define isfinite(value) (fpclassify(value) > FP_INFINITE)
#define isnormal(value) (fpclassify(value) == FP_NORMAL)
#define signbit(value) __sign_bit(value)
#define isgreater(left, right) ((left) > (right))
#define isgreaterequal(left, right) ((left) >= (right))
#define isless(left, right) ((left) < (right))
#define islessequal(left, right) ((left) <= (right))
#define islessgreater(left, right) (__order(left, right) % 2 != 0)
#define isunordered(left, right) (__order(left, right) == 2)

double sin(double angle);
double cos(double angle);
double tan(double angle);
double asin(double value);
double acos(double value);
double atan(double value);
double atan2(double y, double x);
double sinh(double value);
double cosh(double value);
double tanh(double value);
double asinh(double value);
double acosh(double value);
double atanh(double value);

double exp(double exponent);
double exp2(double exponent);
double expm1(double exponent);
double log(double value);
double log2(double value);
double log10(double value);
double log1p(double value);
double pow(double base, double exponent);
double sqrt(double value);
double cbrt(double value);
double hypot(double x, double y);
double erf(double x);
double erfc(double x);
double tgamma(double x);
double lgamma(double x);

double floor(double value);
double ceil(double value);
double trunc(double value);
double round(double value);
double rint(double value);
double nearbyint(double value);
long lround(double value);
long lrint(double value);
long long llround(double value);
long long llrint(double value);
double modf(double value, double *whole);
double fmod(double dividend, double divisor);
double remainder(double dividend, double divisor);
double remquo(double dividend, double divisor, int *quotient);
double fmax(double left, double right);
double fmin(double left, double right);
double fdim(double left, double right);
double fma(double left, double right, double addend);

double fabs(double value);
double copysign(double magnitude, double sign);
double nan(const char *tag);
double frexp(double value, int *exponent);
double ldexp(double value, int exponent);
double scalbn(double value, int exponent);
double scalbln(double value, long exponent);
int ilogb(double value);
double logb(double value);
double nextafter(double from, double towards);

float sinf(float angle);
float cosf(float angle);
float tanf(float angle);
float asinf(float value);
float acosf(float value);
float atanf(float value);
float atan2f(float y, float x);
float sinhf(float value);
float coshf(float value);
float tanhf(float value);
float asinhf(float value);
float acoshf(float value);
float atanhf(float value);

float expf(float exponent);
float exp2f(float exponent);
float expm1f(float exponent);
float logf(float value);
float log2f(float value);
float log10f(float value);
float log1pf(float value);
float powf(float base, float exponent);
float sqrtf(float value);
float cbrtf(float value);
float hypotf(float x, float y);
float erff(float x);
float erfcf(float x);
float tgammaf(float x);
float lgammaf(float x);

float floorf(float value);
float ceilf(float value);
float truncf(float value);
float roundf(float value);
float rintf(float value);
float nearbyintf(float value);
long lroundf(float value);
long lrintf(float value);
long long llroundf(float value);
long long llrintf(float value);
float modff(float value, float *whole);
float fmodf(float dividend, float divisor);
float remainderf(float dividend, float divisor);
float remquof(float dividend, float divisor, int *quotient);
float fmaxf(float left, float right);
float fminf(float left, float right);
float fdimf(float left, float right);
float fmaf(float left, float right, float addend);

float fabsf(float value);
float copysignf(float magnitude, float sign);
float nanf(const char *tag);
float frexpf(float value, int *exponent);
float ldexpf(float value, int exponent);
float scalbnf(float value, int exponent);
float scalblnf(float value, long exponent);
int ilogbf(float value);
float logbf(float value);
float nextafterf(float from, float towards);

long double sinl(long double angle);
long double cosl(long double angle);
long double tanl(long double angle);
long double asinl(long double value);
long double acosl(long double value);
long double atanl(long double value);
long double atan2l(long double y, long double x);
long double sinhl(long double value);
long double coshl(long double value);
long double tanhl(long double value);
long double asinhl(long double value);
long double acoshl(long double value);
long double atanhl(long double value);

long double expl(long double exponent);
long double exp2l(long double exponent);
long double expm1l(long double exponent);
long double logl(long double value);
long double log2l(long double value);
long double log10l(long double value);
long double log1pl(long double value);
long double powl(long double base, long double exponent);
long double sqrtl(long double value);
long double cbrtl(long double value);
long double hypotl(long double x, long double y);
long double erfl(long double x);
long double erfcl(long double x);
long double tgammal(long double x);
long double lgammal(long double x);

long double floorl(long double value);
long double ceill(long double value);
long double truncl(long double value);
long double roundl(long double value);
long double rintl(long double value);
long double nearbyintl(long double value);
long lroundl(long double value);
long lrintl(long double value);
long long llroundl(long double value);
long long llrintl(long double value);
long double modfl(long double value, long double *whole);
long double fmodl(long double dividend, long double divisor);
long double remainderl(long double dividend, long double divisor);
long double remquol(long double dividend, long double divisor, int *quotient);
long double fmaxl(long double left, long double right);
long double fminl(long double left, long double right);
long double fdiml(long double left, long double right);
long double fmal(long double left, long double right, long double addend);

long double fabsl(long double value);
long double copysignl(long double magnitude, long double sign);
long double nanl(const char *tag);
long double frexpl(long double value, int *exponent);
long double ldexpl(long double value, int exponent);
long double scalbnl(long double value, int exponent);
long double scalblnl(long double value, long exponent);
int ilogbl(long double value);
long double logbl(long double value);
long double nextafterl(long double from, long double towards);

#ifdef _GNU_SOURCE
double exp10(double exponent);
void sincos(double angle, double *sine, double *cosine);
#endif
