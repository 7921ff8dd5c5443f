// Wide characters on streams. They pass through the same buffer as bytes, so a program may mix the two.
#include "../printf/format.h"
#include "../stdio/stream.h"
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

wint_t fgetwc(FILE *stream) {
    mbstate_t state = {0};
    for (int next; (next = fgetc(stream)) != EOF;) {
        char byte = next;
        wchar_t wide;
        size_t length = mbrtowc(&wide, &byte, 1, &state);
        if (length <= 1)
            return wide;
        if (mbsinit(&state)) {
            stream->failed = true;
            break;
        }
    }
    return WEOF;
}

wint_t getwc(FILE *stream) {
    return fgetwc(stream);
}

wint_t getwchar(void) {
    return fgetwc(stdin);
}

wint_t ungetwc(wint_t wide, FILE *stream) {
    char bytes[LONGEST_UTF8];
    int length = wctomb(bytes, wide);
    while (length > 0 && ungetc((unsigned char)bytes[length - 1], stream) != EOF)
        length--;
    return length == 0 ? wide : WEOF;
}

wchar_t *fgetws(wchar_t *line, int size, FILE *stream) {
    int length = 0;
    for (wint_t wide = 0; length < size - 1 && wide != L'\n' && (wide = fgetwc(stream)) != WEOF;)
        line[length++] = wide;
    if (length == 0 && size != 1)
        return NULL;
    line[length] = L'\0';
    return line;
}

// A character that the locale lacks is written as a question mark.
wint_t fputwc(wchar_t wide, FILE *stream) {
    char bytes[LONGEST_UTF8] = "?";
    int length = wctomb(bytes, wide);
    return fwrite(bytes, length < 0 ? 1 : length, 1, stream) == 1 ? (wint_t)wide : WEOF;
}

wint_t putwc(wchar_t wide, FILE *stream) {
    return fputwc(wide, stream);
}

wint_t putwchar(wchar_t wide) {
    return fputwc(wide, stdout);
}

int fputws(const wchar_t *text, FILE *stream) {
    for (; *text; text++)
        if (fputwc(*text, stream) == WEOF)
            return EOF;
    return 1;
}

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
