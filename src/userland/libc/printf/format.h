// The printf family is one formatter that writes to a sink: an array, which for a stream is passed on when it is full.
#pragma once
#include "../internal.h"
#include <stdarg.h>
#include <stdio.h>

struct sink {
    char *start, *next, *end;
    FILE *stream;  // null if what does not fit is dropped
    size_t passed; // how many bytes have been passed on or dropped
    bool failed;
    bool is_wide; // for wprintf: the text is UTF-8 in any locale, and widths count characters
};

#define ABSENT (-1)
#define FROM_ARGUMENT (-2)

// One conversion: %[POSITION$][FLAGS][WIDTH][.PRECISION][SIZE]LETTER
struct conversion {
    int position, width_position, precision_position; // from 1, or 0 for the next argument
    int width, precision;
    bool left, zeros, alternate;
    char positive_sign; // '+', ' ' or none
    char size;          // of an integer, in bytes
    char letter;
};

union argument {
    long integer;
    double real;
    void *pointer;
};

// format.c
int __format(struct sink *sink, const char *format, va_list arguments);

// conversion.c
const char *__parse_conversion(const char *text, struct conversion *conversion);

// sink.c
void __sink_put(struct sink *sink, const char *bytes, size_t count);
void __sink_repeat(struct sink *sink, char character, long count);
void __sink_pass_on(struct sink *sink);
long __begin_field(struct sink *sink, const struct conversion *conversion, const char *prefix, long length);

// integers.c, reals.c and text.c
void __format_integer(struct sink *sink, struct conversion *conversion, long value);
void __format_real(struct sink *sink, struct conversion *conversion, double value);
void __format_bytes(struct sink *sink, struct conversion *conversion, const char *bytes, size_t count);
void __format_string(struct sink *sink, struct conversion *conversion, const char *text);
void __format_wide_string(struct sink *sink, struct conversion *conversion, const wchar_t *text);
void __format_character(struct sink *sink, struct conversion *conversion, int character);
