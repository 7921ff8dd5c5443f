// Classes and widths of wide characters. Beyond ASCII they go by ranges: right for Latin, Greek and Cyrillic text, and
// rough for the rest of Unicode. In the "C" locale only ASCII has any.
#include "../internal.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

struct range {
    wint_t first, last;
};

// Capitals, each `step` after the one before, and how far on their small letters are.
static const struct {
    wint_t first, last;
    int step, distance;
} capitals[] = {
    {0xc0, 0xd6, 1, 32},   {0xd8, 0xde, 1, 32},   {0x100, 0x12e, 2, 1},    {0x132, 0x136, 2, 1},
    {0x139, 0x147, 2, 1},  {0x14a, 0x176, 2, 1},  {0x178, 0x178, 1, -121}, {0x179, 0x17d, 2, 1},
    {0x386, 0x386, 1, 38}, {0x388, 0x38a, 1, 37}, {0x38c, 0x38c, 1, 64},   {0x38e, 0x38f, 1, 63},
    {0x391, 0x3a1, 1, 32}, {0x3a3, 0x3ab, 1, 32}, {0x400, 0x40f, 1, 80},   {0x410, 0x42f, 1, 32},
};

static const struct range lone_small_letters[] = {
    {0xaa, 0xaa}, {0xb5, 0xb5}, {0xba, 0xba}, {0xdf, 0xdf}, {0x3c2, 0x3c2}};
static const struct range letters[] = {{0xc0, 0xd6},    {0xd8, 0xf6},     {0xf8, 0x2c1},
                                       {0x386, 0x1fff}, {0x3041, 0xd7a3}, {0x20000, 0x3134a}};
static const struct range spaces[] = {{0x1680, 0x1680}, {0x2000, 0x2006}, {0x2008, 0x200a},
                                      {0x2028, 0x2029}, {0x205f, 0x205f}, {0x3000, 0x3000}};
static const struct range controls[] = {{0x80, 0x9f}, {0x2028, 0x2029}};
static const struct range characters[] = {{0xa0, 0xd7ff}, {0xe000, 0x10fffd}};
static const struct range no_width[] = {{0x300, 0x36f}, {0x200b, 0x200f}, {0x20d0, 0x20f0}, {0xfe00, 0xfe0f}};
static const struct range double_width[] = {{0x1100, 0x115f},   {0x2e80, 0xa4cf},   {0xac00, 0xd7a3},
                                            {0xf900, 0xfaff},   {0xff01, 0xff60},   {0x1f300, 0x1f64f},
                                            {0x1f680, 0x1f6c5}, {0x1f90c, 0x1f9ff}, {0x20000, 0x3134a}};

static bool is_within(wint_t character, const struct range *ranges, size_t count) {
    for (size_t index = 0; MB_CUR_MAX > 1 && index < count; index++)
        if (character >= ranges[index].first && character <= ranges[index].last)
            return true;
    return false;
}

#define IS_IN(ranges) is_within(character, ranges, COUNT_OF(ranges))

static wint_t change_case(wint_t character, bool to_small) {
    for (size_t index = 0; MB_CUR_MAX > 1 && index < COUNT_OF(capitals); index++) {
        wint_t first = capitals[index].first, capital = to_small ? character : character - capitals[index].distance;
        if (capital >= first && capital <= capitals[index].last && (capital - first) % capitals[index].step == 0)
            return to_small ? capital + capitals[index].distance : capital;
    }
    return to_small ? tolower(character) : toupper(character);
}

wint_t towlower(wint_t character) {
    return change_case(character, true);
}

wint_t towupper(wint_t character) {
    return change_case(character, false);
}

int iswupper(wint_t character) {
    return towlower(character) != character;
}

int iswlower(wint_t character) {
    return towupper(character) != character || IS_IN(lone_small_letters);
}

int iswalpha(wint_t character) {
    return isalpha(character) || IS_IN(letters) || IS_IN(lone_small_letters);
}

int iswdigit(wint_t character) {
    return IS_DIGIT(character);
}

int iswxdigit(wint_t character) {
    return isxdigit(character) != 0;
}

int iswalnum(wint_t character) {
    return iswalpha(character) || iswdigit(character);
}

int iswspace(wint_t character) {
    return isspace(character) || IS_IN(spaces);
}

int iswblank(wint_t character) {
    return isblank(character) || (IS_IN(spaces) && !IS_IN(controls));
}

int iswcntrl(wint_t character) {
    return iscntrl(character) || IS_IN(controls);
}

int iswprint(wint_t character) {
    return isprint(character) || (IS_IN(characters) && !IS_IN(controls));
}

int iswgraph(wint_t character) {
    return iswprint(character) && !iswspace(character);
}

int iswpunct(wint_t character) {
    return iswgraph(character) && !iswalnum(character);
}

static const struct {
    const char *name;
    int (*contains)(wint_t);
} classes[] = {
    {"alnum", iswalnum}, {"alpha", iswalpha}, {"blank", iswblank}, {"cntrl", iswcntrl},
    {"digit", iswdigit}, {"graph", iswgraph}, {"lower", iswlower}, {"print", iswprint},
    {"punct", iswpunct}, {"space", iswspace}, {"upper", iswupper}, {"xdigit", iswxdigit},
};

wctype_t wctype(const char *name) {
    for (size_t index = 0; index < COUNT_OF(classes); index++)
        if (strcmp(name, classes[index].name) == 0)
            return index + 1;
    return 0;
}

int iswctype(wint_t character, wctype_t class) {
    return class != 0 && classes[class - 1].contains(character);
}

int wcwidth(wchar_t character) {
    return character == 0 || IS_IN(no_width) ? 0 : !iswprint(character) ? -1 : IS_IN(double_width) ? 2 : 1;
}

int wcswidth(const wchar_t *text, size_t limit) {
    int total = 0;
    for (; limit > 0 && *text; limit--, text++) {
        int width = wcwidth(*text);
        if (width < 0)
            return -1;
        total += width;
    }
    return total;
}
