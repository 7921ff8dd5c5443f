// Numbers: takes the characters that could be part of one, and lets strtol or strtod convert them.
#include "scanner.h"
#include <ctype.h>
#include <stdlib.h>

#define LONGEST_NUMBER 1023

struct number {
    struct scanner *scanner;
    int length;
    char text[LONGEST_NUMBER + 1];
};

static void begin_number(struct number *number, struct scanner *scanner) {
    number->scanner = scanner;
    number->length = 0;
    if (scanner->room > LONGEST_NUMBER)
        scanner->room = LONGEST_NUMBER;
}

static const char *text_of(struct number *number) {
    number->text[number->length] = '\0';
    return number->text;
}

// A letter is wanted in either case.
static bool accept(struct number *number, char wanted) {
    struct scanner *scanner = number->scanner;
    int next = PEEK(scanner);
    if (next != wanted && (next < 'A' || tolower(next) != wanted))
        return false;
    number->text[number->length++] = TAKE(scanner);
    return true;
}

static bool accept_word(struct number *number, const char *word) {
    while (*word && accept(number, *word))
        word++;
    return !*word;
}

static void accept_sign(struct number *number) {
    if (!accept(number, '-'))
        accept(number, '+');
}

static bool accept_digits(struct number *number, int base) {
    struct scanner *scanner = number->scanner;
    int start = number->length;
    for (int next; next = PEEK(scanner), (IS_DIGIT(next) ? next - '0' : __digit_value(next)) < base;)
        number->text[number->length++] = TAKE(scanner);
    return number->length > start;
}

bool __scan_integer(struct scanner *scanner, const struct field *field) {
    char letter = field->letter;
    int base = letter == 'd' || letter == 'u' ? 10 : letter == 'o' ? 8 : letter == 'i' ? 0 : 16;
    struct number number;
    begin_number(&number, scanner);
    accept_sign(&number);
    bool has_zero = (base == 0 || base == 16) && accept(&number, '0');
    if (has_zero && accept(&number, 'x'))
        base = 16;
    if (base == 0)
        base = has_zero ? 8 : 10;
    if (!accept_digits(&number, base) && !has_zero && !(letter == 'p' && accept_word(&number, "(nil)")))
        return false;
    const char *text = text_of(&number);
    long value = letter == 'd' || letter == 'i' ? strtol(text, NULL, base) : (long)strtoul(text, NULL, base);
    if (field->stores)
        __store_integer(field->target, letter == 'p' ? sizeof(void *) : field->size, value);
    return true;
}

static bool accept_real(struct number *number) {
    accept_sign(number);
    if (accept(number, 'n'))
        return accept_word(number, "an");
    if (accept(number, 'i'))
        return accept_word(number, "nf") && (!accept(number, 'i') || accept_word(number, "nity"));
    bool has_digits = accept(number, '0');
    int base = has_digits && accept(number, 'x') ? 16 : 10;
    has_digits = accept_digits(number, base) || (has_digits && base == 10);
    if (accept(number, '.'))
        has_digits |= accept_digits(number, base);
    if (has_digits && accept(number, base == 16 ? 'p' : 'e')) {
        accept_sign(number);
        accept_digits(number, 10);
    }
    return has_digits;
}

bool __scan_real(struct scanner *scanner, const struct field *field) {
    struct number number;
    begin_number(&number, scanner);
    if (!accept_real(&number))
        return false;
    if (field->stores && field->size == sizeof(long))
        *(double *)field->target = strtod(text_of(&number), NULL);
    else if (field->stores)
        *(float *)field->target = strtof(text_of(&number), NULL);
    return true;
}
