// A double is a sign, eleven bits of exponent with a bias added, and 52 bits of fraction.
#pragma once

#define FRACTION_BITS 52
#define FRACTION_MASK ((1UL << FRACTION_BITS) - 1)
#define SIGN_BIT (1UL << 63)
#define EXPONENT_BIAS 1023

union double_bits {
    double value;
    unsigned long bits;
};

#define BITS_OF(number) ((union double_bits){.value = (number)}.bits)
#define DOUBLE_OF(pattern) ((union double_bits){.bits = (pattern)}.value)
#define BIASED_EXPONENT(bits) ((int)((bits) >> FRACTION_BITS) & 0x7ff)

// Rounds to a float, and sets errno if the value is too large or too small for one.
float __narrow(double value);
