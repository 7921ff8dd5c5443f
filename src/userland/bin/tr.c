// tr: replaces, deletes or squeezes bytes.
#include "../common/utility.h"
#include <fnmatch.h>

#define BYTES 256

const char usage[] = "[-Ccds] SET1 [SET2]";

static int read_byte(const char **cursor) {
    unsigned char byte = *(*cursor)++;
    if (byte != '\\' || !**cursor)
        return byte;
    return is_one_of(**cursor, "abfnrtv\\01234567") ? read_escape(cursor, false) : (unsigned char)*(*cursor)++;
}

// [:alpha:] means what it does in a file name pattern.
static bool add_class(struct text *set, const char **cursor) {
    const char *end = strncmp(*cursor, "[:", 2) == 0 ? strstr(*cursor + 2, ":]") : NULL;
    if (!end)
        return false;
    char pattern[16];
    size_t before = set->length;
    snprintf(pattern, sizeof pattern, "[%.*s]", (int)(end + 2 - *cursor), *cursor);
    if (EQUAL(pattern, "[[:cntrl:]]"))
        add_byte(set, '\0');
    for (int byte = 1; byte < BYTES / 2; byte++)
        if (fnmatch(pattern, (char[]){byte, '\0'}, 0) == 0)
            add_byte(set, byte);
    if (set->length == before)
        die("invalid character class '%.*s'", (int)(end - *cursor - 2), *cursor + 2);
    *cursor = end + 2;
    return true;
}

// [x*N], or [x*] for as many as bring the set to `length`. Also [=x=].
static bool add_repeat(struct text *set, const char **cursor, size_t length) {
    const char *text = *cursor + 1;
    if (**cursor != '[' || !*text)
        return false;
    if (text[0] == '=' && text[1] && strncmp(text + 2, "=]", 2) == 0) {
        add_byte(set, text[1]);
        *cursor += 5;
        return true;
    }
    int byte = read_byte(&text);
    long count = *text == '*' ? strtol(text + 1, (char **)&text, 0) : -1;
    if (count < 0 || *text != ']')
        return false;
    *cursor = text + 1;
    for (length = count > 0 ? set->length + count : length; set->length + (count > 0 ? 0 : strlen(*cursor)) < length;)
        add_byte(set, byte);
    return true;
}

static struct text read_set(const char *cursor, size_t length) {
    struct text set = {0};
    while (*cursor) {
        if (add_class(&set, &cursor) || add_repeat(&set, &cursor, length))
            continue;
        int first = read_byte(&cursor), last = first;
        if (cursor[0] == '-' && cursor[1]) {
            cursor++;
            last = read_byte(&cursor);
        }
        if (last < first)
            die("range-endpoints of '%c-%c' are in reverse collating sequence order", first, last);
        while (first <= last)
            add_byte(&set, first++);
    }
    return set;
}

static void mark(const struct text *set, bool members[BYTES]) {
    for (size_t index = 0; index < set->length; index++)
        members[(unsigned char)set->bytes[index]] = true;
}

static struct text complement(struct text set) {
    struct text others = {0};
    bool members[BYTES] = {0};
    mark(&set, members);
    for (int byte = 0; byte < BYTES; byte++)
        if (!members[byte])
            add_byte(&others, byte);
    return others;
}

static void filter(const unsigned char replacement[BYTES], const bool deleted[BYTES], const bool squeezed[BYTES]) {
    unsigned char block[BUFSIZ];
    int previous = -1;
    for (ssize_t length; (length = read(STDIN_FILENO, block, sizeof block)) != 0;) {
        if (length < 0)
            die("read error: %m");
        size_t kept = 0;
        for (ssize_t index = 0; index < length; index++) {
            int byte = replacement[block[index]];
            if (!deleted[block[index]] && !(byte == previous && squeezed[byte]))
                block[kept++] = previous = byte;
        }
        if (!write_all(STDOUT_FILENO, (char *)block, kept))
            die("write error: %m");
    }
}

int main(int argc, char **argv) {
    char **sets = at_least_one(read_flags(argc, argv, "+Ccds"));
    if (!sets[1] && flag['d'] == flag['s'])
        misuse("missing operand after '%s'", sets[0]);
    no_more(sets + (sets[1] && (!flag['d'] || flag['s']) ? 2 : 1));
    struct text from = flag['c'] || flag['C'] ? complement(read_set(sets[0], 0)) : read_set(sets[0], 0);
    struct text to = sets[1] ? read_set(sets[1], from.length) : from;
    if (!flag['d'] && to.length == 0 && from.length > 0)
        die("when not truncating set1, string2 must be non-empty");

    unsigned char replacement[BYTES];
    bool deleted[BYTES] = {0}, squeezed[BYTES] = {0};
    for (int byte = 0; byte < BYTES; byte++)
        replacement[byte] = byte;
    for (size_t index = 0; index < from.length && !flag['d']; index++)
        replacement[(unsigned char)from.bytes[index]] = to.bytes[index < to.length ? index : to.length - 1];
    if (flag['d'])
        mark(&from, deleted);
    if (flag['s'])
        mark(&to, squeezed);
    filter(replacement, deleted, squeezed);
    return 0;
}
