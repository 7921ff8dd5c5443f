// Wide characters on streams. They pass through the same buffer as bytes, so a program may mix the two.
#include "../stdio/stream.h"
#include <stdlib.h>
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
