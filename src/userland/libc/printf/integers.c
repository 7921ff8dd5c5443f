// Integers and pointers.
#include "format.h"
#include <limits.h>

#define MOST_DIGITS 64

static unsigned base_of(char letter) {
    switch (letter) {
    case 'x': case 'X': case 'p':
        return 16;
    case 'o':
        return 8;
    case 'b': case 'B':
        return 2;
    }
    return 10;
}

// Writes backwards from `end`, and returns the first digit. Zero has none.
static char *write_digits(char *end, unsigned long value, unsigned base, const char *digits) {
    for (; value > UINT_MAX; value /= base)
        *--end = digits[value % base];
    for (unsigned rest = value; rest != 0; rest /= base) // dividing 32 bits is much faster
        *--end = digits[rest % base];
    return end;
}

static long narrow(long value, int size, bool is_signed) {
    if (size == sizeof(int))
        return is_signed ? (long)(int)value : (long)(unsigned)value;
    if (size == sizeof(short))
        return is_signed ? (short)value : (unsigned short)value;
    if (size == sizeof(char))
        return is_signed ? (signed char)value : (unsigned char)value;
    return value;
}

void __format_integer(struct sink *sink, struct conversion *conversion, long value) {
    char letter = conversion->letter;
    bool is_signed = letter == 'd' || letter == 'i';
    if (letter != 'p') {
        value = narrow(value, conversion->size, is_signed);
    } else if (value == 0) {
        __format_bytes(sink, conversion, "(nil)", sizeof "(nil)" - 1);
        return;
    }

    char text[MOST_DIGITS], *end = text + MOST_DIGITS;
    unsigned base = is_signed ? 10 : base_of(letter);
    unsigned long magnitude = is_signed && value < 0 ? -(unsigned long)value : (unsigned long)value;
    char *first = write_digits(end, magnitude, base, letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef");
    int length = end - first;
    int zeros = (conversion->precision == ABSENT ? 1 : conversion->precision) - length;
    if (zeros <= 0)
        zeros = conversion->alternate && base == 8;

    char prefix[3] = "";
    if (is_signed) {
        prefix[0] = value < 0 ? '-' : conversion->positive_sign;
    } else if (letter == 'p' || (conversion->alternate && value != 0 && (base == 16 || base == 2))) {
        prefix[0] = '0';
        prefix[1] = letter == 'p' ? 'x' : letter;
    }
    if (conversion->precision != ABSENT)
        conversion->zeros = false;

    long after = __begin_field(sink, conversion, prefix, (long)zeros + length);
    if (zeros > 0)
        __sink_repeat(sink, '0', zeros);
    __sink_put(sink, first, length);
    if (after > 0)
        __sink_repeat(sink, ' ', after);
}
