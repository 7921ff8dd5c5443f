// Characters of UTF-16 and UTF-32.
#pragma once
#include <bits/wide.h>

typedef unsigned short char16_t;
typedef unsigned int char32_t;

size_t mbrtoc16(char16_t *unit, const char *bytes, size_t count, mbstate_t *state);
size_t c16rtomb(char *bytes, char16_t unit, mbstate_t *state);
size_t mbrtoc32(char32_t *character, const char *bytes, size_t count, mbstate_t *state);
size_t c32rtomb(char *bytes, char32_t character, mbstate_t *state);
