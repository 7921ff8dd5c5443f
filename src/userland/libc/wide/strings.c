// The functions of <string.h>, for wide characters.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

wchar_t *wmemcpy(wchar_t *target, const wchar_t *source, size_t count) {
    return memcpy(target, source, count * sizeof *target);
}

wchar_t *wmemmove(wchar_t *target, const wchar_t *source, size_t count) {
    return memmove(target, source, count * sizeof *target);
}

wchar_t *wmemset(wchar_t *target, wchar_t wide, size_t count) {
    while (count > 0)
        target[--count] = wide;
    return target;
}

wchar_t *wmemchr(const wchar_t *text, wchar_t wide, size_t count) {
    for (; count > 0; count--, text++)
        if (*text == wide)
            return (wchar_t *)text;
    return NULL;
}

int wmemcmp(const wchar_t *left, const wchar_t *right, size_t count) {
    for (; count > 0; count--, left++, right++)
        if (*left != *right)
            return *left < *right ? -1 : 1;
    return 0;
}

size_t wcsnlen(const wchar_t *text, size_t limit) {
    const wchar_t *end = wmemchr(text, L'\0', limit);
    return end ? (size_t)(end - text) : limit;
}

size_t wcslen(const wchar_t *text) {
    return wcsnlen(text, SIZE_MAX);
}

wchar_t *wcscpy(wchar_t *target, const wchar_t *source) {
    return wmemcpy(target, source, wcslen(source) + 1);
}

wchar_t *wcsncpy(wchar_t *target, const wchar_t *source, size_t size) {
    size_t length = wcsnlen(source, size);
    wmemset(target + length, L'\0', size - length);
    return wmemcpy(target, source, length);
}

wchar_t *wcsncat(wchar_t *target, const wchar_t *source, size_t limit) {
    size_t length = wcsnlen(source, limit);
    wmemcpy(target + wcslen(target), source, length)[length] = L'\0';
    return target;
}

wchar_t *wcscat(wchar_t *target, const wchar_t *source) {
    return wcsncat(target, source, SIZE_MAX);
}

wchar_t *wcsdup(const wchar_t *text) {
    wchar_t *copy = malloc((wcslen(text) + 1) * sizeof *copy);
    return copy ? wcscpy(copy, text) : NULL;
}

int wcsncmp(const wchar_t *left, const wchar_t *right, size_t limit) {
    size_t length = wcsnlen(left, limit);
    return wmemcmp(left, right, length < limit ? length + 1 : limit);
}

int wcscmp(const wchar_t *left, const wchar_t *right) {
    return wcsncmp(left, right, SIZE_MAX);
}

int wcscoll(const wchar_t *left, const wchar_t *right) {
    return wcscmp(left, right);
}

wchar_t *wcschr(const wchar_t *text, wchar_t wide) {
    for (; *text != wide; text++)
        if (!*text)
            return NULL;
    return (wchar_t *)text;
}

wchar_t *wcsrchr(const wchar_t *text, wchar_t wide) {
    for (const wchar_t *next = text + wcslen(text) + 1; next > text;)
        if (*--next == wide)
            return (wchar_t *)next;
    return NULL;
}

wchar_t *wcsstr(const wchar_t *text, const wchar_t *wanted) {
    for (size_t length = wcslen(wanted); wmemcmp(text, wanted, length) != 0; text++)
        if (!*text)
            return NULL;
    return (wchar_t *)text;
}

size_t wcsspn(const wchar_t *text, const wchar_t *set) {
    size_t length = 0;
    while (text[length] && wcschr(set, text[length]))
        length++;
    return length;
}

size_t wcscspn(const wchar_t *text, const wchar_t *set) {
    size_t length = 0;
    while (!wcschr(set, text[length]))
        length++;
    return length;
}

wchar_t *wcspbrk(const wchar_t *text, const wchar_t *set) {
    text += wcscspn(text, set);
    return *text ? (wchar_t *)text : NULL;
}

wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest) {
    if (!text && !(text = *rest))
        return NULL;
    wchar_t *word = text + wcsspn(text, separators);
    if ((*rest = wcspbrk(word, separators)))
        *(*rest)++ = L'\0';
    return *word ? word : NULL;
}
