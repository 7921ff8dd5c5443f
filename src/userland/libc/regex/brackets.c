// Bracket expressions, such as [^a-z[:digit:]].
#include "program.h"
#include <ctype.h>
#include <string.h>

static int add_class(const char **cursor, struct byte_set *set) {
    static const struct {
        const char *name;
        int (*test)(int);
    } classes[] = {
        {"[:alnum:]", isalnum}, {"[:alpha:]", isalpha}, {"[:blank:]", isblank}, {"[:cntrl:]", iscntrl},
        {"[:digit:]", isdigit}, {"[:graph:]", isgraph}, {"[:lower:]", islower}, {"[:print:]", isprint},
        {"[:punct:]", ispunct}, {"[:space:]", isspace}, {"[:upper:]", isupper}, {"[:xdigit:]", isxdigit},
    };
    for (size_t index = 0; index < sizeof classes / sizeof *classes; index++) {
        size_t length = strlen(classes[index].name);
        if (strncmp(*cursor, classes[index].name, length) != 0)
            continue;
        for (int byte = 0; byte < 256; byte++)
            set->has[byte] |= classes[index].test(byte) != 0;
        *cursor += length;
        return 0;
    }
    return strstr(*cursor, ":]") ? REG_ECTYPE : REG_EBRACK;
}

// A byte, which may be written [.x.] or [=x=]. -1 if that is malformed.
static int read_element(const char **cursor) {
    const char *text = *cursor;
    if (text[0] != '[' || (text[1] != '.' && text[1] != '='))
        return (unsigned char)*(*cursor)++;
    if (!text[2] || text[3] != text[1] || text[4] != ']')
        return -1;
    *cursor += 5;
    return (unsigned char)text[2];
}

static int add_range(const char **cursor, struct byte_set *set) {
    int first = read_element(cursor), last = first;
    if ((*cursor)[0] == '-' && (*cursor)[1] && (*cursor)[1] != ']') {
        ++*cursor;
        last = read_element(cursor);
    }
    if (first < 0 || last < 0)
        return REG_ECOLLATE;
    for (int byte = first; byte <= last; byte++)
        set->has[byte] = true;
    return first > last ? REG_ERANGE : 0;
}

// The cursor stands after the opening bracket. Returns an error, or 0.
int __regex_read_brackets(const char **cursor, struct byte_set *set, int flags) {
    bool is_negated = **cursor == '^';
    *cursor += is_negated;
    memset(set, 0, sizeof *set);
    do {
        int error = !**cursor                   ? REG_EBRACK
                    : strncmp(*cursor, "[:", 2) ? add_range(cursor, set)
                                                : add_class(cursor, set);
        if (error)
            return error;
    } while (**cursor != ']');
    ++*cursor;
    for (int byte = 'a'; byte <= 'z' && flags & REG_ICASE; byte++)
        set->has[byte] = set->has[toupper(byte)] = set->has[byte] || set->has[toupper(byte)];
    set->has['\n'] |= is_negated && flags & REG_NEWLINE;
    for (int byte = 0; byte < 256; byte++)
        set->has[byte] ^= is_negated;
    return 0;
}
