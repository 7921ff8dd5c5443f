#define _GNU_SOURCE
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define NAMED(function) {#function, function}

static void show(double value, int digits) {
    printf(" %.*g%s", digits, value, errno == EDOM ? "(EDOM)" : errno == ERANGE ? "(ERANGE)" : "");
    errno = 0;
}

int main(void) {
    double values[] = {0, -0.0, 0.3, 0.5, 1, -1, 1.7, 2.5, -3.5, 8, 20.25, 1000, -1000, INFINITY, -INFINITY, NAN};
    struct { const char *name; double (*function)(double); } unary[] = {
        NAMED(sin), NAMED(cos), NAMED(tan), NAMED(asin), NAMED(acos), NAMED(atan), NAMED(sinh), NAMED(cosh),
        NAMED(tanh), NAMED(asinh), NAMED(acosh), NAMED(atanh), NAMED(exp), NAMED(exp2), NAMED(exp10), NAMED(expm1),
        NAMED(log), NAMED(log2), NAMED(log10), NAMED(log1p), NAMED(logb), NAMED(sqrt), NAMED(cbrt), NAMED(fabs),
        NAMED(floor), NAMED(ceil), NAMED(trunc), NAMED(round), NAMED(rint), NAMED(erf), NAMED(erfc), NAMED(tgamma),
        NAMED(lgamma)};
    for (size_t f = 0; f < COUNT(unary); f++) {
        printf("%s:", unary[f].name);
        for (size_t v = 0; v < COUNT(values); v++)
            show(unary[f].function(values[v]), 12);
        putchar('\n');
    }

    double operands[] = {0, -1, 0.5, 3, -7.5, 1e300, INFINITY, NAN};
    struct { const char *name; double (*function)(double, double); } binary[] = {
        NAMED(pow), NAMED(atan2), NAMED(hypot), NAMED(fmod), NAMED(remainder), NAMED(fmax), NAMED(fmin), NAMED(fdim),
        NAMED(copysign)};
    for (size_t f = 0; f < COUNT(binary); f++)
        for (size_t left = 0; left < COUNT(operands); left++) {
            printf("%s %g:", binary[f].name, operands[left]);
            for (size_t right = 0; right < COUNT(operands); right++)
                show(binary[f].function(operands[left], operands[right]), 12);
            putchar('\n');
        }

    // Programs cut these down to integers, so they have to be exact.
    int inexact = 0;
    for (int base = 2; base < 40; base++) {
        double power = 1;
        for (int exponent = 0; power < 0x1p53; exponent++, power *= base)
            inexact += pow(base, exponent) != power || (base == 10 && log10(power) != exponent) ||
                       (base == 2 && log2(power) != exponent);
        inexact += sqrt(base * base) != base || hypot(3 * base, 4 * base) != 5 * base;
    }
    printf("inexact: %d\n", inexact);

    // And the last bit decides which way these go.
    for (int base = 2; base <= 10; base++) {
        for (int power = base; power < 1000000; power *= base)
            printf("%g/%g ", floor(log(power) / log(base)), ceil(log(power) / log(base)));
        printf("%a %a %a\n", exp(base), pow(1.05, base), hypot(base, 0.1));
    }

    volatile double tenth = 0.1, large = 100;
    int exponent, quotient;
    double whole, fraction = modf(-tenth * 25, &whole), mantissa = frexp(DBL_MIN * tenth, &exponent);
    double rest = remquo(-29, 3 + 0 * tenth, &quotient);
    printf("%g %g %a %d %g %d %d\n", whole, fraction, mantissa, exponent, rest, quotient, ilogb(large));
    printf("%a %a %a %a\n", ldexp(tenth, -1060), nextafter(tenth, 1), nextafterf(tenth, 0), fma(tenth, 10, -1));
    printf("%ld %ld %lld\n", lround(-25 * tenth), lrint(25 * tenth), llround(1e15 + 5 * tenth));
    show(sqrtf(large / 50), 9), show(expf(large), 9), show(powf(tenth, 2), 9), show(sinl(tenth), 12);
    printf("\n%d %d %d %d %d %d\n", isnan(NAN * tenth), isinf(-INFINITY * tenth), isfinite(large), !!signbit(-tenth),
           fpclassify((float)(tenth * 1e-39)) == FP_SUBNORMAL, isunordered(tenth, NAN));
}
