// Strings and characters.
#include "format.h"
#include <limits.h>
#include <string.h>
#include <wchar.h>

static size_t width_of(const struct sink *sink, const char *bytes, size_t count) {
    size_t width = count;
    for (size_t at = 0; sink->is_wide && at < count; at++)
        width -= IS_UTF8_CONTINUATION(bytes[at]);
    return width;
}

void __format_bytes(struct sink *sink, struct conversion *conversion, const char *bytes, size_t count) {
    conversion->zeros = false;
    long after = conversion->width == 0 ? 0 : __begin_field(sink, conversion, "", width_of(sink, bytes, count));
    __sink_put(sink, bytes, count);
    if (after > 0)
        __sink_repeat(sink, ' ', after);
}

// With a precision, the string need not have an end.
void __format_string(struct sink *sink, struct conversion *conversion, const char *text) {
    size_t limit = conversion->precision;
    if (!text)
        text = limit >= sizeof "(null)" - 1 ? "(null)" : "";
    __format_bytes(sink, conversion, text, conversion->precision == ABSENT ? strlen(text) : strnlen(text, limit));
}

static size_t encode(struct sink *sink, char *bytes, wchar_t wide) {
    size_t count = sink->is_wide ? __encode_utf8(bytes, wide) : wcrtomb(bytes, wide, NULL);
    if (count != (size_t)-1)
        return count;
    sink->failed = true;
    return 0;
}

void __format_character(struct sink *sink, struct conversion *conversion, int character) {
    char bytes[LONGEST_UTF8] = {character};
    bool is_wide = conversion->letter == 'C' || conversion->size == sizeof(long);
    __format_bytes(sink, conversion, bytes, is_wide ? encode(sink, bytes, character) : 1);
}

// The precision never cuts a character in two.
void __format_wide_string(struct sink *sink, struct conversion *conversion, const wchar_t *text) {
    if (!text) {
        __format_string(sink, conversion, NULL);
        return;
    }
    char bytes[LONGEST_UTF8];
    size_t limit = conversion->precision, width = 0;
    const wchar_t *end = text;
    for (; width < limit && *end; end++) {
        size_t more = width_of(sink, bytes, encode(sink, bytes, *end));
        if (sink->failed)
            return;
        if (width + more > limit)
            break;
        width += more;
    }
    conversion->zeros = false;
    long after = __begin_field(sink, conversion, "", width);
    for (; text < end; text++)
        __sink_put(sink, bytes, encode(sink, bytes, *text));
    __sink_repeat(sink, ' ', after);
}
