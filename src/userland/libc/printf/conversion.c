// Reads what stands between a % and its letter.
#include "format.h"

// POSITION: DIGITS $
static int parse_position(const char **text) {
    const char *end = *text;
    int position = __parse_count(&end);
    if (*end != '$')
        return 0;
    *text = end + 1;
    return position;
}

// WIDTH, PRECISION: DIGITS | * [POSITION]
static int parse_amount(const char **text, int *position) {
    if (**text != '*')
        return __parse_count(text);
    ++*text;
    *position = parse_position(text);
    return FROM_ARGUMENT;
}

static const char *parse_flags(const char *text, struct conversion *conversion) {
    for (;; text++) {
        if (*text == '-')
            conversion->left = true;
        else if (*text == '0')
            conversion->zeros = true;
        else if (*text == '#')
            conversion->alternate = true;
        else if (*text == '+' || *text == ' ')
            conversion->positive_sign = conversion->positive_sign == '+' ? '+' : *text;
        else if (*text != '\'') // asks for thousands to be grouped, which our locales do not do
            return text;
    }
}

// Returns where the conversion ends.
const char *__parse_conversion(const char *text, struct conversion *conversion) {
    *conversion = (struct conversion){.precision = ABSENT, .size = sizeof(int)};
    if (*text < 'A') {
        conversion->position = parse_position(&text);
        text = parse_flags(text, conversion);
        conversion->width = parse_amount(&text, &conversion->width_position);
        if (*text == '.') {
            text++;
            conversion->precision = parse_amount(&text, &conversion->precision_position);
        }
    }
    for (;; text++) {
        switch (*text) {
        case 'h':
            conversion->size = conversion->size == sizeof(int) ? sizeof(short) : sizeof(char);
            break;
        case 'l': case 'L': case 'j': case 'z': case 't': case 'q':
            conversion->size = sizeof(long);
            break;
        default:
            conversion->letter = *text;
            return *text ? text + 1 : text;
        }
    }
}
