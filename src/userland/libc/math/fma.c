// A multiplication and an addition with one rounding. The error of a sum or a product is itself a double, so both can
// be carried exactly as pairs.
#include "errors.h"

#define SPLITTER 134217729.0 // 2^27 + 1

struct pair {
    double rounded, error;
};

static struct pair exact_sum(double left, double right) {
    double sum = left + right, right_part = sum - left;
    return (struct pair){sum, (left - (sum - right_part)) + (right - right_part)};
}

// The upper 26 bits, so that products of halves are exact.
static double upper_half(double value) {
    double scaled = SPLITTER * value;
    return scaled - (scaled - value);
}

static struct pair exact_product(double left, double right) {
    double left_high = upper_half(left), left_low = left - left_high;
    double right_high = upper_half(right), right_low = right - right_high;
    double product = left * right;
    double error = left_high * right_high - product + left_high * right_low + left_low * right_high;
    return (struct pair){product, error + left_low * right_low};
}

double fma(double left, double right, double addend) {
    struct pair product = exact_product(left, right);
    struct pair sum = exact_sum(product.rounded, addend);
    struct pair errors = exact_sum(sum.error, product.error);
    if (errors.rounded == 0 || !IS_FINITE(errors.rounded))
        return sum.rounded;
    // An odd last bit remembers that something was lost, so that the final rounding sees no false tie.
    if (errors.error != 0 && BITS_OF(errors.rounded) % 2 == 0)
        errors.rounded = nextafter(errors.rounded, copysign(INFINITY, errors.error));
    return sum.rounded + errors.rounded;
}
