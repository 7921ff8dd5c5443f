// BSD's string functions.
#pragma once
#include <stddef.h>

int strcasecmp(const char *left, const char *right);
int strncasecmp(const char *left, const char *right, size_t limit);
int bcmp(const void *left, const void *right, size_t count);
void bcopy(const void *source, void *target, size_t count);
void bzero(void *target, size_t count);
char *index(const char *text, int character);
char *rindex(const char *text, int character);
int ffs(int bits);
int ffsl(long bits);
int ffsll(long long bits);
