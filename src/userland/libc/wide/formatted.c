// wprintf and wscanf, which turn their format into UTF-8 and leave the work to printf and scanf.
#include "../printf/format.h"
#include <stdlib.h>
#include <wchar.h>

static char *to_utf8(const wchar_t *text) {
    char *bytes = malloc(wcslen(text) * LONGEST_UTF8 + 1), *end = bytes;
    for (; bytes; text++) {
        size_t length = __encode_utf8(end, *text);
        if (length > LONGEST_UTF8)
            break;
        if (!*text)
            return bytes;
        end += length;
    }
    free(bytes);
    return NULL;
}

// Formats as UTF-8, once to measure and once to write, and decodes that. The caller frees the text.
static int format_wide(wchar_t **text, const wchar_t *wide_format, va_list arguments) {
    char *format = to_utf8(wide_format);
    int size = format ? __format(&(struct sink){.is_wide = true}, format, arguments) : -1;
    char *bytes = size < 0 ? NULL : malloc(size);
    *text = bytes ? malloc(size * sizeof **text) : NULL;
    int length = *text ? 0 : -1;
    if (*text)
        __format(&(struct sink){bytes, bytes, bytes + size, .is_wide = true}, format, arguments);
    for (int at = 0; length >= 0 && at < size;) {
        int taken = __decode_utf8(*text + length, bytes + at, size - at, &(mbstate_t){0});
        length = taken < 0 ? -1 : length + 1;
        at += taken == 0 ? 1 : taken;
    }
    free(bytes);
    free(format);
    return length;
}

int vfwprintf(FILE *stream, const wchar_t *format, va_list arguments) {
    wchar_t *text;
    int length = format_wide(&text, format, arguments);
    for (int at = 0; at < length; at++)
        if (fputwc(text[at], stream) == WEOF)
            length = -1;
    free(text);
    return length;
}

// Unlike snprintf, it fails if the text does not fit.
int vswprintf(wchar_t *target, size_t size, const wchar_t *format, va_list arguments) {
    wchar_t *text;
    int length = format_wide(&text, format, arguments);
    bool fits = length >= 0 && (size_t)length < size;
    if (length >= 0 && size > 0) {
        size_t count = fits ? (size_t)length : size - 1;
        wmemcpy(target, text, count)[count] = L'\0';
    }
    free(text);
    return fits ? length : -1;
}

int vwprintf(const wchar_t *format, va_list arguments) {
    return vfwprintf(stdout, format, arguments);
}

int wprintf(const wchar_t *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vfwprintf(stdout, format, arguments));
}

int fwprintf(FILE *stream, const wchar_t *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vfwprintf(stream, format, arguments));
}

int swprintf(wchar_t *text, size_t size, const wchar_t *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vswprintf(text, size, format, arguments));
}

int vfwscanf(FILE *stream, const wchar_t *wide_format, va_list arguments) {
    char *format = to_utf8(wide_format);
    int assigned = format ? vfscanf(stream, format, arguments) : EOF;
    free(format);
    return assigned;
}

int vswscanf(const wchar_t *wide_text, const wchar_t *wide_format, va_list arguments) {
    char *text = to_utf8(wide_text), *format = to_utf8(wide_format);
    int assigned = text && format ? vsscanf(text, format, arguments) : EOF;
    free(format);
    free(text);
    return assigned;
}

int wscanf(const wchar_t *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vfwscanf(stdin, format, arguments));
}

int fwscanf(FILE *stream, const wchar_t *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vfwscanf(stream, format, arguments));
}

int swscanf(const wchar_t *text, const wchar_t *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vswscanf(text, format, arguments));
}
