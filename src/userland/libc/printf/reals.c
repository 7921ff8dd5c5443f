// Floating-point numbers. A double has a finite decimal expansion; we take all of it and round that, half to even.
#include "../math/bits.h"
#include "format.h"
#include <math.h>
#include <string.h>
#include <sys/param.h>

#define DEFAULT_PRECISION 6
#define SMALLEST_PLAIN_EXPONENT (-4) // of %g
#define HEXADECIMAL_PLACES (FRACTION_BITS / 4)

// The number 0.DIGITS, with the point moved `point` places to the right. Beyond its digits it has zeros.
struct digits {
    char text[__MAX_DECIMAL_DIGITS];
    int count;
    int point;
};

// All that is written for one number.
struct layout {
    char prefix[sizeof "-0x"];
    struct digits digits;
    long places; // after the point
    char suffix[sizeof "p-1022"];
};

static void round_to(struct digits *digits, long kept) {
    if (kept >= digits->count)
        return;
    char *text = digits->text;
    bool is_tie = kept == digits->count - 1 && text[kept] == '5';
    bool goes_up = is_tie ? kept > 0 && text[kept - 1] % 2 == 1 : kept >= 0 && text[kept] >= '5';
    int count = MAX(kept, 0);
    while (count > 0 && text[count - 1] == (goes_up ? '9' : '0'))
        count--;
    if (goes_up && count > 0) {
        text[count - 1]++;
    } else if (goes_up) {
        text[count++] = '1';
        digits->point++;
    }
    digits->count = count;
}

// Writes the digits from one place up to another; either may lie outside those that the number has.
static void put_digits(struct sink *sink, const struct digits *digits, long from, long to) {
    long first = MAX(from, 0), end = MIN(to, digits->count);
    if (first >= end) {
        __sink_repeat(sink, '0', to - from);
        return;
    }
    __sink_repeat(sink, '0', first - from);
    __sink_put(sink, digits->text + first, end - first);
    __sink_repeat(sink, '0', to - end);
}

static void put_layout(struct sink *sink, struct conversion *conversion, const struct layout *layout) {
    int point = layout->digits.point, whole_places = MAX(point, 1);
    bool has_point = layout->places > 0 || conversion->alternate;
    size_t suffix_length = strlen(layout->suffix);
    long length = whole_places + has_point + layout->places + suffix_length;
    long after = __begin_field(sink, conversion, layout->prefix, length);
    put_digits(sink, &layout->digits, point - whole_places, point);
    __sink_put(sink, ".", has_point);
    put_digits(sink, &layout->digits, point, point + layout->places);
    __sink_put(sink, layout->suffix, suffix_length);
    __sink_repeat(sink, ' ', after);
}

// `style` is 'f', 'e' or 'g'.
static void lay_out_decimal(struct layout *layout, const struct conversion *conversion, char style, double value) {
    struct digits *digits = &layout->digits;
    digits->point = __cpu_decimal_digits(value, digits->text);
    digits->count = strlen(digits->text);
    long precision = conversion->precision == ABSENT ? DEFAULT_PRECISION : conversion->precision;
    long significant = style == 'f' ? digits->point + precision : style == 'e' ? precision + 1 : MAX(precision, 1);
    round_to(digits, significant);

    int exponent = digits->point - 1;
    if (style == 'e' || (style == 'g' && (exponent < SMALLEST_PLAIN_EXPONENT || exponent >= significant))) {
        sprintf(layout->suffix, conversion->letter == style ? "e%+03d" : "E%+03d", exponent);
        digits->point = 1;
    }
    layout->places = precision;
    if (style == 'g')
        layout->places = MAX((conversion->alternate ? significant : digits->count) - digits->point, 0);
}

static void lay_out_hexadecimal(struct layout *layout, const struct conversion *conversion, double value) {
    bool is_upper = conversion->letter == 'A';
    unsigned long bits = BITS_OF(value), significand = bits & FRACTION_MASK;
    int biased = BIASED_EXPONENT(bits), precision = conversion->precision;
    if (biased > 0)
        significand |= 1UL << FRACTION_BITS;
    if (precision != ABSENT && precision < HEXADECIMAL_PLACES) {
        int dropped = 4 * (HEXADECIMAL_PLACES - precision);
        significand += (1UL << (dropped - 1)) - 1 + (significand >> dropped & 1);
    }
    struct digits *digits = &layout->digits;
    digits->count = sprintf(digits->text, is_upper ? "%0*lX" : "%0*lx", 1 + HEXADECIMAL_PLACES, significand);
    digits->point = 1;
    while (digits->count > 1 && digits->text[digits->count - 1] == '0')
        digits->count--;
    layout->places = precision == ABSENT ? digits->count - 1 : precision;
    strcat(layout->prefix, is_upper ? "0X" : "0x");
    sprintf(layout->suffix, is_upper ? "P%+d" : "p%+d", value == 0 ? 0 : MAX(biased, 1) - EXPONENT_BIAS);
}

void __format_real(struct sink *sink, struct conversion *conversion, double value) {
    struct layout layout;
    layout.prefix[0] = signbit(value) ? '-' : conversion->positive_sign;
    layout.prefix[1] = layout.suffix[0] = '\0';
    char style = conversion->letter | ('a' - 'A');
    if (!isfinite(value)) {
        bool is_lower = style == conversion->letter;
        char word[sizeof "-inf"];
        strcpy(stpcpy(word, layout.prefix), isnan(value) ? (is_lower ? "nan" : "NAN") : (is_lower ? "inf" : "INF"));
        __format_bytes(sink, conversion, word, strlen(word));
        return;
    }
    if (style == 'a')
        lay_out_hexadecimal(&layout, conversion, value);
    else
        lay_out_decimal(&layout, conversion, style, value);
    put_layout(sink, conversion, &layout);
}
