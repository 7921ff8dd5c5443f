// Backslash sequences, as echo, printf and tr read them.
#include "common.h"

static int read_digits(const char **cursor, int base, int most) {
    int value = 0;
    for (; most > 0 && isxdigit(**cursor); most--, ++*cursor) {
        int digit = isdigit(**cursor) ? **cursor - '0' : tolower(**cursor) - 'a' + 10;
        if (digit >= base)
            break;
        value = value * base + digit;
    }
    return value & 0xff;
}

// The cursor stands after a backslash. If no sequence follows, it stays there, and the backslash means itself.
int read_escape(const char **cursor, bool zero_leads_octal) {
    static const char letters[] = "abefnrtv\\", bytes[] = "\a\b\033\f\n\r\t\v\\";
    char first = **cursor;
    if (is_one_of(first, letters))
        return bytes[strchr(letters, *(*cursor)++) - letters];
    if (first >= '0' && first <= '7')
        return read_digits(cursor, 8, zero_leads_octal && first == '0' ? 4 : 3);
    if (first != 'x' || write_shell_prefix || !isxdigit((*cursor)[1]))
        return '\\';
    ++*cursor;
    return read_digits(cursor, 16, 2);
}

// False at \c, which ends all output.
bool add_unescaped(struct text *text, const char *string) {
    while (*string) {
        char byte = *string++;
        if (byte == '\\' && *string == 'c')
            return false;
        add_byte(text, byte == '\\' ? read_escape(&string, true) : byte);
    }
    return true;
}
