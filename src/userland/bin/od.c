// od: shows bytes as numbers or characters, sixteen to a line.
#include "../common/utility.h"

#define LINE_BYTES 16
#define MAX_TYPES 16

const char usage[] = "[-bcdiosvx] [-A dnox] [-j SKIP] [-N COUNT] [-t TYPE]... [FILE...]";

static struct type {
    char letter;
    int size, digits;
    bool shows_text;
} types[MAX_TYPES];
static int type_count, line_width;
static char radix = 'o';
static char **names;

static int read_type_size(const char **cursor, char letter) {
    static const char letters[] = "CSILFD";
    if (letter == 'a' || letter == 'c')
        return 1;
    if (is_one_of(**cursor, letters))
        return "\1\2\4\10\4\10"[strchr(letters, *(*cursor)++) - letters];
    return isdigit(**cursor) ? strtol(*cursor, (char **)cursor, 10) : letter == 'f' ? 8 : 4;
}

static int digits_of(char letter, int size) {
    static const char decimal[] = {[1] = 3, [2] = 5, [4] = 10, [8] = 20};
    switch (letter) {
    case 'x': return 2 * size;
    case 'o': return (8 * size + 2) / 3;
    case 'd': return decimal[size] + (size < 8);
    case 'f': return size == 4 ? 15 : 24;
    default: return decimal[size];
    }
}

static void add_types(const char *text) {
    for (const char *cursor = text; *cursor;) {
        char letter = *cursor++;
        int size = read_type_size(&cursor, letter);
        if (!is_one_of(letter, "acdfoux") || !is_one_of(size, letter == 'f' ? "\4\10" : "\1\2\4\10") ||
            type_count == MAX_TYPES)
            die("invalid type string '%s'", text);
        types[type_count++] = (struct type){letter, size, digits_of(letter, size), *cursor == 'z'};
        cursor += *cursor == 'z';
        int width = (digits_of(letter, size) + 1) * LINE_BYTES / size;
        line_width = width > line_width ? width : line_width;
    }
}

static void format_character(char *text, char letter, int byte) {
    static const char controls[] =
        "nulsohstxetxeotenqackbel bs ht nl vt ff cr so sidledc1dc2dc3dc4naksynetbcan emsubesc fs gs rs us sp";
    if (letter == 'a' && (byte &= 127) <= ' ')
        sprintf(text, "%.3s", controls + 3 * byte);
    else if (isprint(byte))
        sprintf(text, "%c", byte);
    else if (letter == 'a')
        strcpy(text, "del");
    else if (byte == 0 || (byte >= '\a' && byte <= '\r'))
        sprintf(text, "\\%c", byte ? "abtnvfr"[byte - '\a'] : '0');
    else
        sprintf(text, "%03o", byte);
}

// With the fewest digits that read back as the same number.
static void format_real(char *text, double value, bool is_single) {
    for (int digits = is_single ? 6 : 15; digits <= 17; digits++) {
        sprintf(text, "%.*g", digits, value);
        if ((is_single ? strtof(text, NULL) : strtod(text, NULL)) == value)
            return;
    }
}

static void format_value(char *text, const struct type *type, const unsigned char *bytes) {
    union {
        unsigned long bits;
        float single;
        double real;
    } value = {0};
    int unused_bits = 64 - 8 * type->size;
    memcpy(&value, bytes, type->size);
    switch (type->letter) {
    case 'd': sprintf(text, "%ld", (long)(value.bits << unused_bits) >> unused_bits); break;
    case 'u': sprintf(text, "%lu", value.bits); break;
    case 'o': sprintf(text, "%0*lo", type->digits, value.bits); break;
    case 'x': sprintf(text, "%0*lx", type->digits, value.bits); break;
    case 'f': format_real(text, type->size == 4 ? value.single : value.real, type->size == 4); break;
    default: format_character(text, type->letter, *bytes);
    }
}

static int print_address(long address) {
    return radix == 'n' ? 0 : printf(radix == 'o' ? "%07lo" : radix == 'd' ? "%07ld" : "%06lx", address);
}

// The fields of each type are spread over the same width, so that they stand under one another.
static void print_fields(const struct type *type, const unsigned char *bytes, int length) {
    int fields = LINE_BYTES / type->size, column = 0;
    char text[32];
    for (int field = 0; field * type->size < length; field++) {
        format_value(text, type, bytes + field * type->size);
        column += printf("%*s", line_width - line_width * (fields - field - 1) / fields - column, text);
    }
    if (type->shows_text) {
        printf("%*s  >", line_width - column, "");
        for (int index = 0; index < length; index++)
            putchar(isprint(bytes[index]) ? bytes[index] : '.');
        putchar('<');
    }
    putchar('\n');
}

// The files are read as if they were one. Returns fewer than are wanted only at the end of the last.
static long read_bytes(unsigned char *bytes, long wanted) {
    static FILE *input;
    long length = 0;
    while (length < wanted && *names) {
        if (input || (input = open_input(*names, "%s: %m")))
            length += fread(bytes + length, 1, wanted - length, input);
        if (length == wanted)
            break;
        if (input)
            close_input(input, *names, "%s: read error: %m");
        input = NULL;
        names++;
    }
    return length;
}

static void dump(long address, long end) {
    unsigned char previous[LINE_BYTES];
    for (int repeats = -1; address < end;) {
        unsigned char bytes[LINE_BYTES] = {0};
        int length = read_bytes(bytes, end - address < LINE_BYTES ? end - address : LINE_BYTES);
        if (length == 0)
            break;
        bool is_same = repeats >= 0 && !flag['v'] && length == LINE_BYTES && memcmp(bytes, previous, length) == 0;
        repeats = is_same ? repeats + 1 : 0;
        if (repeats == 1)
            puts("*");
        for (int index = 0, margin = 0; index < type_count && !is_same; index++) {
            margin = index == 0 ? print_address(address) : printf("%*s", margin, "");
            print_fields(&types[index], bytes, length);
        }
        memcpy(previous, bytes, sizeof bytes);
        address += length;
    }
    if (print_address(address) > 0)
        putchar('\n');
}

static long offset_from(const char *text) {
    char *end;
    long offset = strtol(text, &end, 0);
    return *text == '0' && !*end ? offset : size_from(text, "invalid number of bytes '%s'");
}

int main(int argc, char **argv) {
    static const char shorthands[] = "abcdiosx";
    static const char *const meanings[] = {"a", "o1", "c", "u2", "d4", "o2", "d2", "x2"};
    long skip = 0, limit = -1;
    for (int letter; (letter = next_option(argc, argv, "A:abcdij:N:ost:vx"));) {
        if (letter == 'A' && !is_one_of(radix = *optarg, "dnox"))
            die("invalid output address radix '%c'; it must be one character from [doxn]", radix);
        else if (letter == 'j' || letter == 'N')
            *(letter == 'j' ? &skip : &limit) = offset_from(optarg);
        else if (letter == 't' || is_one_of(letter, shorthands))
            add_types(letter == 't' ? optarg : meanings[strchr(shorthands, letter) - shorthands]);
    }
    if (type_count == 0)
        add_types("o2");
    names = or_else(argv + optind, "-");
    unsigned char skipped[BUFSIZ];
    for (long left = skip, length; left > 0; left -= length)
        if ((length = read_bytes(skipped, left < BUFSIZ ? left : BUFSIZ)) == 0)
            die("cannot skip past end of combined input");
    dump(skip, limit < 0 ? LONG_MAX : skip + limit);
    return finish();
}
