// Strings and blocks of memory.
#pragma once
#include <stddef.h>
#include <strings.h>

void *memcpy(void *target, const void *source, size_t count);
void *memmove(void *target, const void *source, size_t count);
void *memccpy(void *target, const void *source, int last, size_t count);
void *memset(void *target, int byte, size_t count);
void *memchr(const void *bytes, int byte, size_t count);
int memcmp(const void *left, const void *right, size_t count);
void explicit_bzero(void *target, size_t count);

size_t strlen(const char *text);
size_t strnlen(const char *text, size_t limit);
char *strcpy(char *target, const char *source);
char *strncpy(char *target, const char *source, size_t size);
char *stpcpy(char *target, const char *source);
char *stpncpy(char *target, const char *source, size_t size);
char *strcat(char *target, const char *source);
char *strncat(char *target, const char *source, size_t limit);
char *strdup(const char *text);
char *strndup(const char *text, size_t limit);

int strcmp(const char *left, const char *right);
int strncmp(const char *left, const char *right, size_t limit);
int strcoll(const char *left, const char *right);
size_t strxfrm(char *target, const char *source, size_t size);

char *strchr(const char *text, int character);
char *strrchr(const char *text, int character);
char *strstr(const char *text, const char *wanted);
char *strpbrk(const char *text, const char *set);
size_t strspn(const char *text, const char *set);
size_t strcspn(const char *text, const char *set);
char *strtok(char *text, const char *separators);
char *strtok_r(char *text, const char *separators, char **rest);
char *strsep(char **rest, const char *separators);

char *strerror(int number);
char *strsignal(int signal);

#ifdef _GNU_SOURCE
void *mempcpy(void *target, const void *source, size_t count);
void *memrchr(const void *bytes, int byte, size_t count);
void *memmem(const void *bytes, size_t count, const void *wanted, size_t length);
char *strchrnul(const char *text, int character);
char *strcasestr(const char *text, const char *wanted);
int strverscmp(const char *left, const char *right);
size_t strlcpy(char *target, const char *source, size_t size);
size_t strlcat(char *target, const char *source, size_t size);
const char *strerrorname_np(int number);
const char *sigabbrev_np(int signal);

// GNU's strerror_r returns the text, where POSIX's returns 0.
char *__gnu_strerror_r(int number, char *text, size_t size);
#define strerror_r __gnu_strerror_r
#else
int strerror_r(int number, char *text, size_t size);
#endif
