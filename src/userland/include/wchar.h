// Wide characters, which are Unicode code points, and their conversion to and from bytes.
#pragma once
#include <bits/wide.h>

#define WCHAR_MIN (-2147483647 - 1)
#define WCHAR_MAX 2147483647

typedef __builtin_va_list va_list;
typedef struct __stream FILE;

wint_t btowc(int byte);
int wctob(wint_t wide);
int mbsinit(const mbstate_t *state);
size_t mbrlen(const char *bytes, size_t count, mbstate_t *state);
size_t mbrtowc(wchar_t *wide, const char *bytes, size_t count, mbstate_t *state);
size_t wcrtomb(char *bytes, wchar_t wide, mbstate_t *state);
size_t mbsrtowcs(wchar_t *wide, const char **text, size_t size, mbstate_t *state);
size_t wcsrtombs(char *text, const wchar_t **wide, size_t size, mbstate_t *state);
int wcwidth(wchar_t wide);
int wcswidth(const wchar_t *text, size_t limit);

size_t wcslen(const wchar_t *text);
size_t wcsnlen(const wchar_t *text, size_t limit);
wchar_t *wcscpy(wchar_t *target, const wchar_t *source);
wchar_t *wcsncpy(wchar_t *target, const wchar_t *source, size_t size);
wchar_t *wcscat(wchar_t *target, const wchar_t *source);
wchar_t *wcsncat(wchar_t *target, const wchar_t *source, size_t limit);
wchar_t *wcsdup(const wchar_t *text);
int wcscmp(const wchar_t *left, const wchar_t *right);
int wcsncmp(const wchar_t *left, const wchar_t *right, size_t limit);
int wcscoll(const wchar_t *left, const wchar_t *right);
wchar_t *wcschr(const wchar_t *text, wchar_t wide);
wchar_t *wcsrchr(const wchar_t *text, wchar_t wide);
wchar_t *wcsstr(const wchar_t *text, const wchar_t *wanted);
wchar_t *wcspbrk(const wchar_t *text, const wchar_t *set);
size_t wcsspn(const wchar_t *text, const wchar_t *set);
size_t wcscspn(const wchar_t *text, const wchar_t *set);
wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest);
wchar_t *wmemcpy(wchar_t *target, const wchar_t *source, size_t count);
wchar_t *wmemmove(wchar_t *target, const wchar_t *source, size_t count);
wchar_t *wmemset(wchar_t *target, wchar_t wide, size_t count);
wchar_t *wmemchr(const wchar_t *text, wchar_t wide, size_t count);
int wmemcmp(const wchar_t *left, const wchar_t *right, size_t count);

long wcstol(const wchar_t *text, wchar_t **end, int base);
unsigned long wcstoul(const wchar_t *text, wchar_t **end, int base);
double wcstod(const wchar_t *text, wchar_t **end);

wint_t fgetwc(FILE *stream);
wint_t getwc(FILE *stream);
wint_t getwchar(void);
wint_t ungetwc(wint_t wide, FILE *stream);
wchar_t *fgetws(wchar_t *line, int size, FILE *stream);
wint_t fputwc(wchar_t wide, FILE *stream);
wint_t putwc(wchar_t wide, FILE *stream);
wint_t putwchar(wchar_t wide);
int fputws(const wchar_t *text, FILE *stream);
int wprintf(const wchar_t *format, ...);
int fwprintf(FILE *stream, const wchar_t *format, ...);
int swprintf(wchar_t *text, size_t size, const wchar_t *format, ...);
int vwprintf(const wchar_t *format, va_list arguments);
int vfwprintf(FILE *stream, const wchar_t *format, va_list arguments);
int vswprintf(wchar_t *text, size_t size, const wchar_t *format, va_list arguments);
int wscanf(const wchar_t *format, ...);
int fwscanf(FILE *stream, const wchar_t *format, ...);
int swscanf(const wchar_t *text, const wchar_t *format, ...);
int vfwscanf(FILE *stream, const wchar_t *format, va_list arguments);
int vswscanf(const wchar_t *text, const wchar_t *format, va_list arguments);
