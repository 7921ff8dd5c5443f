// Classes of characters. "True" is the number that it is on Linux, so that `isdigit(c) == 1` fails here as well.
#include "../internal.h"
#include <ctype.h>

enum {
    BLANK = 1,
    CONTROL = 2,
    PUNCTUATION = 4,
    ALPHANUMERIC = 8,
    UPPER = 0x100,
    LOWER = 0x200,
    LETTER = 0x400,
    DIGIT = 0x800,
    HEXADECIMAL = 0x1000,
    SPACE = 0x2000,
    PRINTING = 0x4000,
    GRAPHIC = 0x8000,
};

#define CASE_BIT ('a' - 'A')
#define IS_BETWEEN(character, first, last) ((unsigned)((character) - (first)) <= (last) - (first))
#define IS_LETTER(character) IS_BETWEEN((character) | CASE_BIT, 'a', 'z')

int isalnum(int character) {
    return IS_LETTER(character) || IS_DIGIT(character) ? ALPHANUMERIC : 0;
}

int isalpha(int character) {
    return IS_LETTER(character) ? LETTER : 0;
}

int isascii(int character) {
    return IS_BETWEEN(character, 0, 0x7f);
}

int isblank(int character) {
    return character == ' ' || character == '\t' ? BLANK : 0;
}

int iscntrl(int character) {
    return IS_BETWEEN(character, 0, ' ' - 1) || character == 0x7f ? CONTROL : 0;
}

int isdigit(int character) {
    return IS_DIGIT(character) ? DIGIT : 0;
}

int isgraph(int character) {
    return IS_BETWEEN(character, '!', '~') ? GRAPHIC : 0;
}

int islower(int character) {
    return IS_BETWEEN(character, 'a', 'z') ? LOWER : 0;
}

int isprint(int character) {
    return IS_BETWEEN(character, ' ', '~') ? PRINTING : 0;
}

int ispunct(int character) {
    return isgraph(character) && !isalnum(character) ? PUNCTUATION : 0;
}

int isspace(int character) {
    return IS_SPACE(character) ? SPACE : 0;
}

int isupper(int character) {
    return IS_BETWEEN(character, 'A', 'Z') ? UPPER : 0;
}

int isxdigit(int character) {
    return IS_DIGIT(character) || IS_BETWEEN(character | CASE_BIT, 'a', 'f') ? HEXADECIMAL : 0;
}

int toascii(int character) {
    return character & 0x7f;
}

int tolower(int character) {
    return IS_BETWEEN(character, 'A', 'Z') ? character + CASE_BIT : character;
}

int toupper(int character) {
    return IS_BETWEEN(character, 'a', 'z') ? character - CASE_BIT : character;
}

int __digit_value(int character) {
    return IS_DIGIT(character) ? character - '0' : IS_LETTER(character) ? (character | CASE_BIT) - 'a' + 10 : 36;
}
