#define _GNU_SOURCE
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

static void decode(const char *bytes) {
    mbstate_t state = {0};
    for (; *bytes; bytes++) {
        wchar_t wide = 0;
        long length = mbrtowc(&wide, bytes, 1, &state);
        if (length != -2)
            printf("%ld:%x ", length, wide);
        if (length == -1)
            break;
    }
    putchar('\n');
}

int main(void) {
    printf("%s %zu %zd", setlocale(LC_ALL, NULL), MB_CUR_MAX, wcstombs(NULL, L"ñ", 0));
    printf(" %d %p %s\n", iswalpha(L'ñ'), setlocale(LC_ALL, "xx_YY"), localeconv()->decimal_point);
    printf("%s", setlocale(LC_ALL, "C.UTF-8"));
    printf(" %d\n", MB_CUR_MAX > 1);
    decode("añ€😀"), decode("\xc3("), decode("\x80"), decode("\xc0\x80"), decode("\xed\xa0\x80");

    wchar_t wide[40], *rest;
    char bytes[40];
    printf("%zu %zu %d\n", mbstowcs(NULL, "año €", 0), mbstowcs(wide, "año €", 40), mblen("€", 3));
    printf("%zu %zu", wcstombs(bytes, wide, 6), wcstombs(NULL, wide, 0));
    printf(" [%ls] [%10ls] [%.2ls] [%lc] %zu\n", wide, wide, wide, L'ß', wcslen(wide));
    wcscat(wcsncpy(wide, L"uno dos", 10), L",tres");
    printf("%ls %ls %d %zu\n", wcsstr(wide, L"dos"), wcsrchr(wide, L's'), wcscmp(wide, L"v") < 0, wcsspn(wide, L"nou"));
    for (wchar_t *word = wcstok(wide, L" ,", &rest); word; word = wcstok(NULL, L" ,", &rest))
        printf("<%ls>", word);
    printf(" %ld", wcstol(L" 0x1fñ", &rest, 0));
    printf(" %ls %g\n", rest, wcstod(L"2.5", NULL));
    int length = swprintf(wide, 40, L"ñ%5ls|%-4s|%d|%lc", L"añ", "é", 42, L'€');
    printf("%d %ls", length, wide);
    printf(" %d\n", swprintf(wide, 3, L"%d", 1234));

    for (const wchar_t *next = L"aÑñ¿ßÿΩжŁ7 €中"; *next; next++)
        printf("%lc %lc %lc %d%d%d%d%d %d\n", *next, towupper(*next), towlower(*next), !!iswalpha(*next),
               !!iswupper(*next), !!iswlower(*next), !!iswpunct(*next), !!iswctype(*next, wctype("space")), wcwidth(*next));

    char16_t high, low;
    mbstate_t state = {0};
    printf("%zd", mbrtoc16(&high, "😀", 4, &state));
    printf(" %zd", mbrtoc16(&low, "", 1, &state));
    printf(" %x %x %zd", high, low, c16rtomb(bytes, high, &state));
    printf(" %.*s\n", (int)c16rtomb(bytes, low, &state), bytes);

    FILE *file = fopen("text", "w+");
    fwprintf(file, L"%ls %d\n", L"señal", 9);
    fputws(L"más", file);
    rewind(file);
    printf("%ls", fgetws(wide, 40, file));
    ungetwc(fgetwc(file), file);
    for (wint_t next; (next = fgetwc(file)) != WEOF;)
        printf("%x ", next);
    printf("%d", swscanf(L"año=7 señas", L"año=%d %ls", &length, wide));
    printf(" %d %ls\n", length, wide);
    sscanf("año dos", "%ls", wide);
    printf("%zu\n", wcslen(wide));
}
