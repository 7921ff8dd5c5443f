// Characters, words and sets: %c, %s and %[...].
#include "scanner.h"
#include <stdlib.h>
#include <wchar.h>

// Where the characters go: the caller's array, one that grows (for %m), or nowhere.
struct text {
    char *bytes;
    size_t size, capacity;
    bool grows;
};

static bool is_in_set(const struct field *field, int character) {
    const unsigned char *next = (const unsigned char *)field->set, *end = (const unsigned char *)field->set_end;
    bool is_negated = *next == '^';
    for (next += is_negated; next < end; next++) {
        int first = *next;
        if (next + 2 < end && next[1] == '-' && first <= next[2])
            next += 2;
        if (character >= first && character <= *next)
            return !is_negated;
    }
    return is_negated;
}

static bool belongs(const struct field *field, int character) {
    if (character == EOF)
        return false;
    return field->letter == 's' ? !IS_SPACE(character) : field->letter == 'c' || is_in_set(field, character);
}

static bool append(struct text *text, wchar_t character, bool is_wide) {
    if (text->grows && text->size == text->capacity) {
        text->capacity = 2 * text->capacity + 32;
        char *bytes = realloc(text->bytes, text->capacity);
        if (!bytes)
            return false;
        text->bytes = bytes;
    }
    if (text->bytes && is_wide)
        *(wchar_t *)(text->bytes + text->size) = character;
    else if (text->bytes)
        text->bytes[text->size] = character;
    text->size += is_wide ? sizeof(wchar_t) : 1;
    return true;
}

static bool take_wide(struct scanner *scanner, wchar_t *character) {
    *character = fgetwc(scanner->stream);
    char bytes[LONGEST_UTF8];
    scanner->taken += __encode_utf8(bytes, *character);
    scanner->room--;
    return *character != (wchar_t)WEOF;
}

static bool take_text(struct scanner *scanner, const struct field *field, struct text *text) {
    bool is_wide = field->size == sizeof(long);
    while (belongs(field, PEEK(scanner))) {
        wchar_t character;
        if (!is_wide)
            character = TAKE(scanner);
        else if (!take_wide(scanner, &character))
            return false;
        if (!append(text, character, is_wide))
            return false;
    }
    return text->size > 0 && (field->letter == 'c' || append(text, '\0', is_wide));
}

bool __scan_text(struct scanner *scanner, const struct field *field) {
    if (field->stores && !field->target)
        return false; // Linux does not fault on this one
    struct text text = {.grows = field->stores && field->allocates};
    if (!text.grows)
        text.bytes = field->target;
    bool matched = take_text(scanner, field, &text);
    if (text.grows && matched)
        *(char **)field->target = text.bytes;
    else if (text.grows)
        free(text.bytes);
    return matched;
}
