// The functions on long doubles, which are doubles.
#include <math.h>

long double sinl(long double angle) {
    return sin(angle);
}
long double cosl(long double angle) {
    return cos(angle);
}
long double tanl(long double angle) {
    return tan(angle);
}
long double asinl(long double value) {
    return asin(value);
}
long double acosl(long double value) {
    return acos(value);
}
long double atanl(long double value) {
    return atan(value);
}
long double atan2l(long double y, long double x) {
    return atan2(y, x);
}
long double sinhl(long double value) {
    return sinh(value);
}
long double coshl(long double value) {
    return cosh(value);
}
long double tanhl(long double value) {
    return tanh(value);
}
long double asinhl(long double value) {
    return asinh(value);
}
long double acoshl(long double value) {
    return acosh(value);
}
long double atanhl(long double value) {
    return atanh(value);
}

long double expl(long double exponent) {
    return exp(exponent);
}
long double exp2l(long double exponent) {
    return exp2(exponent);
}
long double expm1l(long double exponent) {
    return expm1(exponent);
}
long double logl(long double value) {
    return log(value);
}
long double log2l(long double value) {
    return log2(value);
}
long double log10l(long double value) {
    return log10(value);
}
long double log1pl(long double value) {
    return log1p(value);
}
long double powl(long double base, long double exponent) {
    return pow(base, exponent);
}
long double sqrtl(long double value) {
    return sqrt(value);
}
long double cbrtl(long double value) {
    return cbrt(value);
}
long double hypotl(long double x, long double y) {
    return hypot(x, y);
}
long double erfl(long double x) {
    return erf(x);
}
long double erfcl(long double x) {
    return erfc(x);
}
long double tgammal(long double x) {
    return tgamma(x);
}
long double lgammal(long double x) {
    return lgamma(x);
}

long double floorl(long double value) {
    return floor(value);
}
long double ceill(long double value) {
    return ceil(value);
}
long double truncl(long double value) {
    return trunc(value);
}
long double roundl(long double value) {
    return round(value);
}
long double rintl(long double value) {
    return rint(value);
}
long double nearbyintl(long double value) {
    return nearbyint(value);
}
long lroundl(long double value) {
    return lround(value);
}
long lrintl(long double value) {
    return lrint(value);
}
long long llroundl(long double value) {
    return llround(value);
}
long long llrintl(long double value) {
    return llrint(value);
}
long double modfl(long double value, long double *whole) {
    return modf(value, (double *)whole);
}
long double fmodl(long double dividend, long double divisor) {
    return fmod(dividend, divisor);
}
long double remainderl(long double dividend, long double divisor) {
    return remainder(dividend, divisor);
}
long double remquol(long double dividend, long double divisor, int *quotient) {
    return remquo(dividend, divisor, quotient);
}
long double fmaxl(long double left, long double right) {
    return fmax(left, right);
}
long double fminl(long double left, long double right) {
    return fmin(left, right);
}
long double fdiml(long double left, long double right) {
    return fdim(left, right);
}
long double fmal(long double left, long double right, long double addend) {
    return fma(left, right, addend);
}

long double fabsl(long double value) {
    return fabs(value);
}
long double copysignl(long double magnitude, long double sign) {
    return copysign(magnitude, sign);
}
long double nanl(const char *tag) {
    return nan(tag);
}
long double frexpl(long double value, int *exponent) {
    return frexp(value, exponent);
}
long double ldexpl(long double value, int exponent) {
    return ldexp(value, exponent);
}
long double scalbnl(long double value, int exponent) {
    return scalbn(value, exponent);
}
long double scalblnl(long double value, long exponent) {
    return scalbln(value, exponent);
}
int ilogbl(long double value) {
    return ilogb(value);
}
long double logbl(long double value) {
    return logb(value);
}
long double nextafterl(long double from, long double towards) {
    return nextafter(from, towards);
}
