// printf FORMAT [ARGUMENT...]: the format is used again for as long as it takes arguments.
#include "common.h"

struct conversion {
    char flags[8];
    int width, precision; // a negative precision is none
};

static char **arguments;

static const char *next_argument(void) {
    return *arguments ? *arguments++ : "";
}

static void check_number(const char *given, const char *end) {
    const char *quote = write_shell_prefix ? "" : "'";
    if (*end && end == given)
        complain("%s%s%s: expected %snumeric value", quote, given, quote, write_shell_prefix ? "" : "a ");
    else if (*end)
        complain("%s%s%s: %snot completely converted", quote, given, quote, write_shell_prefix ? "" : "value ");
    else if (errno == ERANGE)
        complain("%s%s%s: %m", quote, given, quote);
}

// After a quote comes a character, which stands for its code.
static long next_integer(bool is_signed) {
    const char *given = next_argument();
    if (is_one_of(*given, "'\""))
        return (unsigned char)given[1];
    char *end;
    errno = 0;
    long value = is_signed ? strtol(given, &end, 0) : (long)strtoul(given, &end, 0);
    check_number(given, end);
    return value;
}

static double next_real(void) {
    const char *given = next_argument();
    if (is_one_of(*given, "'\""))
        return (unsigned char)given[1];
    char *end;
    errno = 0;
    double value = strtod(given, &end);
    check_number(given, end);
    return value;
}

static int read_size(const char **cursor) {
    if (**cursor != '*')
        return isdigit(**cursor) ? strtol(*cursor, (char **)cursor, 10) : 0;
    ++*cursor;
    return next_integer(true);
}

static struct conversion read_conversion(const char **cursor) {
    struct conversion conversion = {.precision = -1};
    for (; is_one_of(**cursor, "-+ #0"); ++*cursor)
        if (!strchr(conversion.flags, **cursor))
            strncat(conversion.flags, *cursor, 1);
    conversion.width = read_size(cursor);
    if (**cursor == '.') {
        ++*cursor;
        conversion.precision = read_size(cursor);
    }
    if (!write_shell_prefix)
        *cursor += strspn(*cursor, "hlLjzt");
    return conversion;
}

// The bytes may include nulls, so the C library cannot pad them.
static void print_padded(const struct conversion *conversion, const char *bytes, int length) {
    if (conversion->precision >= 0 && conversion->precision < length)
        length = conversion->precision;
    int padding = abs(conversion->width) > length ? abs(conversion->width) - length : 0;
    bool to_left = conversion->width < 0 || strchr(conversion->flags, '-');
    printf("%*s", to_left ? 0 : padding, "");
    fwrite(bytes, 1, length, stdout);
    printf("%*s", to_left ? padding : 0, "");
}

// The cursor stands after a percent sign. False if nothing more is to be printed.
static bool print_conversion(const char **cursor) {
    const char *start = *cursor - 1;
    struct conversion conversion = read_conversion(cursor);
    char letter = *(*cursor)++, format[16];
    bool goes_on = true;
    if (is_one_of(letter, "diouxX")) {
        sprintf(format, "%%%s*.*l%c", conversion.flags, letter);
        printf(format, conversion.width, conversion.precision, next_integer(is_one_of(letter, "di")));
    } else if (is_one_of(letter, "aAeEfFgG")) {
        sprintf(format, "%%%s*.*%c", conversion.flags, letter);
        printf(format, conversion.width, conversion.precision, next_real());
    } else if (is_one_of(letter, "sc")) {
        const char *string = next_argument();
        print_padded(&conversion, string, letter == 'c' ? 1 : strlen(string));
    } else if (letter == 'b') {
        struct text text = {0};
        goes_on = add_unescaped(&text, next_argument());
        print_padded(&conversion, string_of(&text), text.length);
        free(text.bytes);
    } else {
        const char *fault = write_shell_prefix ? "directive" : "conversion specification";
        goes_on = complain("%.*s: invalid %s", (int)(*cursor - start), start, fault);
        exit_status = write_shell_prefix ? 2 : 1;
    }
    return goes_on;
}

static bool print_format(const char *format) {
    while (*format) {
        char byte = *format++;
        if (byte == '\\' && *format == 'c' && !write_shell_prefix)
            return false;
        if (byte == '\\')
            putchar(read_escape(&format, false));
        else if (byte != '%')
            putchar(byte);
        else if (*format == '%')
            putchar(*format++);
        else if (!print_conversion(&format))
            return false;
    }
    return true;
}

int run_printf(int argc, char **argv) {
    exit_status = 0;
    arguments = argv + (argc > 1 && EQUAL(argv[1], "--") ? 2 : 1);
    if (!*arguments) {
        complain(write_shell_prefix ? "usage: printf format [arg ...]" : "missing operand");
        return write_shell_prefix ? 2 : 1;
    }
    const char *format = *arguments++;
    char **first = arguments;
    while (print_format(format) && *arguments && arguments != first)
        continue;
    return exit_status;
}
