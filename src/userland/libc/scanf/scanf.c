// scanf and its family: walks a format, and counts the conversions that succeed.
#include "scanner.h"
#include <limits.h>
#include <stdarg.h>
#include <string.h>

enum outcome { MATCHED, ASSIGNED, MISMATCHED, INPUT_ENDED };

struct targets {
    va_list all, rest;
};

// POSITION: DIGITS $
static const char *parse_position(const char *format, struct targets *targets) {
    const char *end = format;
    int position = __parse_count(&end);
    if (*end != '$')
        return format;
    va_end(targets->rest);
    va_copy(targets->rest, targets->all);
    while (--position > 0)
        (void)va_arg(targets->rest, void *);
    return end + 1;
}

// A ] that comes first belongs to the set.
static const char *parse_set(const char *format, struct field *field) {
    field->set = format;
    format += *format == '^';
    format += *format == ']';
    field->set_end = strchrnul(format, ']');
    if (*field->set_end)
        return field->set_end + 1;
    field->letter = '\0';
    return field->set_end;
}

static const char *parse_field(const char *format, struct field *field, struct targets *targets) {
    *field = (struct field){.size = sizeof(int)};
    if (IS_DIGIT(*format))
        format = parse_position(format, targets);
    field->stores = *format != '*';
    format += !field->stores;
    field->width = __parse_count(&format);
    for (;; format++) {
        if (*format == 'm')
            field->allocates = true;
        else if (*format == 'h')
            field->size = field->size == sizeof(int) ? sizeof(short) : sizeof(char);
        else if (*format == 'l' || *format == 'L' || *format == 'j' || *format == 'z' || *format == 't')
            field->size = sizeof(long);
        else
            break;
    }
    field->letter = *format;
    if (!*format)
        return format;
    if (field->stores && field->letter != '%')
        field->target = va_arg(targets->rest, void *);
    return field->letter == '[' ? parse_set(format + 1, field) : format + 1;
}

static void skip_spaces(struct scanner *scanner) {
    for (int next; next = PEEK(scanner), IS_SPACE(next);)
        TAKE(scanner);
}

static enum outcome match_character(struct scanner *scanner, unsigned char wanted) {
    int next = PEEK(scanner);
    if (next != wanted)
        return next == EOF ? INPUT_ENDED : MISMATCHED;
    TAKE(scanner);
    return MATCHED;
}

static bool convert(struct scanner *scanner, const struct field *field) {
    switch (field->letter) {
    case 'd': case 'i': case 'u': case 'o': case 'x': case 'X': case 'p':
        return __scan_integer(scanner, field);
    case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
        return __scan_real(scanner, field);
    case 'c': case 's': case '[':
        return __scan_text(scanner, field);
    }
    return false;
}

static enum outcome scan_field(struct scanner *scanner, const struct field *field) {
    if (field->letter == 'n') {
        if (field->stores)
            __store_integer(field->target, field->size, scanner->taken);
        return MATCHED;
    }
    if (field->letter != 'c' && field->letter != '[')
        skip_spaces(scanner);
    if (field->letter == '%')
        return match_character(scanner, '%');
    if (PEEK(scanner) == EOF)
        return INPUT_ENDED;
    scanner->room = field->width > 0 ? field->width : field->letter == 'c' ? 1 : INT_MAX;
    return !convert(scanner, field) ? MISMATCHED : field->stores ? ASSIGNED : MATCHED;
}

int vfscanf(FILE *stream, const char *format, va_list arguments) {
    struct scanner scanner = {stream};
    struct targets targets;
    va_copy(targets.all, arguments);
    va_copy(targets.rest, arguments);
    enum outcome outcome = MATCHED;
    int assigned = 0;
    while (*format && (outcome == MATCHED || outcome == ASSIGNED)) {
        char character = *format++;
        scanner.room = INT_MAX;
        if (character == '%') {
            struct field field;
            format = parse_field(format, &field, &targets);
            outcome = scan_field(&scanner, &field);
            assigned += outcome == ASSIGNED;
        } else if (IS_SPACE(character)) {
            skip_spaces(&scanner);
        } else {
            outcome = match_character(&scanner, character);
        }
    }
    va_end(targets.rest);
    va_end(targets.all);
    return outcome == INPUT_ENDED && assigned == 0 ? EOF : assigned;
}

int vscanf(const char *format, va_list arguments) {
    return vfscanf(stdin, format, arguments);
}

// The string is the buffer of a stream that has nothing more to read.
int vsscanf(const char *text, const char *format, va_list arguments) {
    FILE stream = {.fd = -1, .buffering = _IONBF, .readable = true, .at_end = true};
    stream.read_next = (char *)text;
    stream.read_end = stream.read_next + strlen(text);
    return vfscanf(&stream, format, arguments);
}

int scanf(const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vfscanf(stdin, format, arguments));
}

int fscanf(FILE *stream, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vfscanf(stream, format, arguments));
}

int sscanf(const char *text, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vsscanf(text, format, arguments));
}
