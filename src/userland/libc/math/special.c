// The error function and the gamma function, from their series.
#include "errors.h"

#define SERIES_LIMIT 1.5 // below it erf's series is short, above it erfc's continued fraction
#define FRACTION_DEPTH 120
#define ERFC_VANISHES 28
#define STIRLING_LIMIT 12 // from here up, the terms of Stirling's series that we have are enough
#define GAMMA_OVERFLOWS 172
#define SQUARE_ROOT_OF_TWO_PI 2.5066282746310005024

int signgam;

// e to the minus x squared. A float's square is exact, which keeps the error of x * x out of the exponent.
static double bell(double x) {
    double rough = (float)x;
    return __cpu_exp(-rough * rough) * __cpu_exp((rough - x) * (rough + x));
}

// erf x = 2/sqrt(pi) e^(-x^2) (x + 2x^3/3 + 4x^5/15 + ...)
static double erf_by_series(double x) {
    double sum = x, term = x;
    for (int odd = 3; fabs(term) > DBL_EPSILON / 8 * fabs(sum); odd += 2) {
        term *= 2 * x * x / odd;
        sum += term;
    }
    return M_2_SQRTPI * bell(x) * sum;
}

// erfc x = e^(-x^2) / sqrt(pi) / (x + (1/2) / (x + (2/2) / (x + (3/2) / ...)))
static double erfc_by_fraction(double x) {
    if (x > ERFC_VANISHES)
        return 0;
    double divisor = x;
    for (int depth = FRACTION_DEPTH; depth > 0; depth--)
        divisor = x + depth / 2.0 / divisor;
    return M_2_SQRTPI / 2 * bell(x) / divisor;
}

double erf(double x) {
    return fabs(x) < SERIES_LIMIT ? erf_by_series(x) : copysign(1 - erfc_by_fraction(fabs(x)), x);
}

double erfc(double x) {
    double result = x >= SERIES_LIMIT ? erfc_by_fraction(x) : 1 - erf(x);
    return result == 0 && IS_FINITE(x) ? FAIL(ERANGE, 0) : result;
}

// What Stirling's formula lacks of log gamma: the sum of B(2k) / (2k (2k - 1) x^(2k - 1)), B being Bernoulli's numbers.
static double stirling_correction(double x) {
    static const double factors[] = {1.0 / 12,   -1.0 / 360,      1.0 / 1260, -1.0 / 1680,
                                     1.0 / 1188, -691.0 / 360360, 1.0 / 156};
    double sum = 0;
    for (int index = COUNT_OF(factors) - 1; index >= 0; index--)
        sum = sum / (x * x) + factors[index];
    return sum / x;
}

static double gamma_of_positive(double x) {
    if (x >= GAMMA_OVERFLOWS)
        return INFINITY;
    double product = 1;
    if (x == __cpu_floor(x)) {
        while (--x > 1)
            product *= x;
        return product;
    }
    for (; x < STIRLING_LIMIT; x++)
        product *= x;
    double root = __cpu_pow(x, (x - 0.5) / 2); // the whole power would overflow too soon
    return root * __cpu_exp(-x) * SQUARE_ROOT_OF_TWO_PI * __cpu_exp(stirling_correction(x)) * root / product;
}

static double sine_of_pi_times(double x) {
    double whole = round(x), sine = __cpu_sin(M_PI * (x - whole));
    return __cpu_fmod(whole, 2) == 0 ? sine : -sine;
}

// Below zero: gamma(x) gamma(1 - x) = pi / sin(pi x).
double tgamma(double x) {
    if (x < 0 && x == __cpu_floor(x))
        return DOMAIN_ERROR(1);
    if (x == 0)
        return FAIL(ERANGE, 1 / x);
    return __check_overflow(x < 0 ? M_PI / sine_of_pi_times(x) / gamma_of_positive(1 - x) : gamma_of_positive(x), x);
}

double lgamma(double x) {
    signgam = x < 0 ? (sine_of_pi_times(x) < 0 && x != __cpu_floor(x) ? -1 : 1) : x == 0 && signbit(x) ? -1 : 1;
    if (!IS_FINITE(x))
        return fabs(x);
    if (x <= 0 && x == __cpu_floor(x))
        return FAIL(ERANGE, INFINITY);
    if (fabs(x) < STIRLING_LIMIT)
        return __cpu_log(fabs(tgamma(x)));
    if (x > 0)
        return (x - 0.5) * __cpu_log(x) - x + __cpu_log(SQUARE_ROOT_OF_TWO_PI) + stirling_correction(x);
    int sign = signgam;
    double result = __cpu_log(M_PI / fabs(sine_of_pi_times(x))) - lgamma(1 - x);
    signgam = sign;
    return result;
}
