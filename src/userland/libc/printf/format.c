// Walks a format, and hands each conversion its argument.
#include "format.h"
#include <limits.h>
#include <string.h>

// Every argument fills one eight-byte slot, whatever its type, so the Nth is found by stepping over those before it.
struct arguments {
    va_list all, rest;
};

static union argument take_argument(struct arguments *arguments, int position) {
    if (position > 0) {
        va_end(arguments->rest);
        va_copy(arguments->rest, arguments->all);
        while (--position > 0)
            (void)va_arg(arguments->rest, long);
    }
    return (union argument){.integer = va_arg(arguments->rest, long)};
}

// A negative width means "to the left", and a negative precision means none.
static void take_amounts(struct conversion *conversion, struct arguments *arguments) {
    if (conversion->width == FROM_ARGUMENT) {
        int width = take_argument(arguments, conversion->width_position).integer;
        conversion->left |= width < 0;
        conversion->width = width < 0 ? -width : width;
    }
    if (conversion->precision == FROM_ARGUMENT) {
        int precision = take_argument(arguments, conversion->precision_position).integer;
        conversion->precision = precision < 0 ? ABSENT : precision;
    }
}

static size_t length_so_far(const struct sink *sink) {
    return sink->passed + (sink->next - sink->start);
}

// Returns whether the letter is one that we know.
static bool convert(struct sink *sink, struct conversion *conversion, struct arguments *arguments) {
    int position = conversion->position;
    switch (conversion->letter) {
    case 'd': case 'i': case 'u': case 'o': case 'x': case 'X': case 'b': case 'B': case 'p':
        __format_integer(sink, conversion, take_argument(arguments, position).integer);
        return true;
    case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
        __format_real(sink, conversion, take_argument(arguments, position).real);
        return true;
    case 'c': case 'C':
        __format_character(sink, conversion, take_argument(arguments, position).integer);
        return true;
    case 's': case 'S':
        if (conversion->letter == 'S' || conversion->size == sizeof(long))
            __format_wide_string(sink, conversion, take_argument(arguments, position).pointer);
        else
            __format_string(sink, conversion, take_argument(arguments, position).pointer);
        return true;
    case 'm':
        __format_string(sink, conversion, strerror(errno));
        return true;
    case 'n':
        __store_integer(take_argument(arguments, position).pointer, conversion->size, length_so_far(sink));
        return true;
    case '%':
        __sink_put(sink, "%", 1);
        return true;
    }
    return false;
}

int __format(struct sink *sink, const char *format, va_list list) {
    struct arguments arguments;
    va_copy(arguments.all, list);
    va_copy(arguments.rest, list);
    const char *end = format + __cpu_strlen(format), *percent;
    while (!sink->failed && (percent = __cpu_memchr(format, '%', end - format))) {
        struct conversion conversion;
        if (percent != format)
            __sink_put(sink, format, percent - format);
        format = __parse_conversion(percent + 1, &conversion);
        if (conversion.width == FROM_ARGUMENT || conversion.precision == FROM_ARGUMENT)
            take_amounts(&conversion, &arguments);
        if (!conversion.letter)
            sink->failed = FAIL(EINVAL, true);
        else if (!convert(sink, &conversion, &arguments))
            __sink_put(sink, percent, format - percent);
    }
    va_end(arguments.rest);
    va_end(arguments.all);
    if (sink->failed)
        return -1;
    __sink_put(sink, format, end - format);
    size_t length = length_so_far(sink);
    return length > INT_MAX ? FAIL(EOVERFLOW, -1) : (int)length;
}
