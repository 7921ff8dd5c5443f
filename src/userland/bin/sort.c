// sort: puts lines in order, by their bytes or by keys cut out of them.
#include "../common/utility.h"

#define MAX_KEYS 16
#define MODIFIERS "bdfinr"
#define TROUBLE 2

const char usage[] = "[-bCcdfimnrsu] [-o FILE] [-t CHARACTER] [-k FIELD[.CHARACTER][,FIELD[.CHARACTER]]]... [FILE...]";

struct place {
    long field, character; // from 1; 0 is the end of the line, or of the field
    bool skips_blanks;
};

static struct key {
    struct place start, end;
    bool has_own, is_numeric, is_reversed, folds_case, in_dictionary, only_printable;
} keys[MAX_KEYS];
static int key_count;
static char separator;

static void modify(struct key *key, struct place *place, char letter) {
    place->skips_blanks |= letter == 'b';
    key->in_dictionary |= letter == 'd';
    key->folds_case |= letter == 'f';
    key->only_printable |= letter == 'i';
    key->is_numeric |= letter == 'n';
    key->is_reversed |= letter == 'r';
    key->has_own = true;
}

static char *read_place(char *cursor, struct key *key, struct place *place) {
    place->field = strtol(cursor, &cursor, 10);
    if (*cursor == '.')
        place->character = strtol(cursor + 1, &cursor, 10);
    while (is_one_of(*cursor, MODIFIERS))
        modify(key, place, *cursor++);
    return cursor;
}

static void add_key(char *text) {
    if (key_count == MAX_KEYS)
        die("more than %d keys", MAX_KEYS);
    struct key *key = &keys[key_count++];
    char *rest = read_place(text, key, &key->start);
    if (*rest == ',')
        rest = read_place(rest + 1, key, &key->end);
    if (*rest || key->start.field < 1 || (strchr(text, ',') && key->end.field < 1))
        die("invalid field specification '%s'", text);
}

// Without -t, a field is some blanks and the word after them.
static const char *end_of_field(const char *field) {
    while (!separator && isblank(*field))
        field++;
    while (*field && (separator ? *field != separator : !isblank(*field)))
        field++;
    return field;
}

static const char *locate(const char *line, const struct place *place, bool is_end) {
    if (place->field == 0)
        return line + strlen(line);
    for (long field = 1; field < place->field && *line; field++) {
        line = end_of_field(line);
        line += separator && *line;
    }
    if (is_end && place->character == 0)
        return end_of_field(line);
    while (place->skips_blanks && isblank(*line))
        line++;
    return line + strnlen(line, place->character - (!is_end && place->character > 0));
}

static double number_in(const char *cursor, const char *end) {
    double value = 0, scale = 1;
    while (cursor < end && isblank(*cursor))
        cursor++;
    bool is_negative = cursor < end && *cursor == '-';
    for (cursor += is_negative; cursor < end && isdigit(*cursor); cursor++)
        value = 10 * value + (*cursor - '0');
    if (cursor < end && *cursor == '.')
        for (cursor++; cursor < end && isdigit(*cursor); cursor++)
            value += (*cursor - '0') / (scale *= 10);
    return is_negative ? -value : value;
}

// The next byte that counts, or -1.
static int next_byte(const struct key *key, const char **cursor, const char *end) {
    while (*cursor < end) {
        int byte = (unsigned char)*(*cursor)++;
        if ((!key->in_dictionary || isalnum(byte) || isblank(byte)) && (!key->only_printable || isprint(byte)))
            return key->folds_case ? toupper(byte) : byte;
    }
    return -1;
}

static int compare_key(const struct key *key, const char *left, const char *right) {
    const char *left_end = locate(left, &key->end, true), *right_end = locate(right, &key->end, true);
    left = locate(left, &key->start, false);
    right = locate(right, &key->start, false);
    if (key->is_numeric) {
        double one = number_in(left, left_end), other = number_in(right, right_end);
        return (one > other) - (one < other);
    }
    for (;;) {
        int one = next_byte(key, &left, left_end), other = next_byte(key, &right, right_end);
        if (one != other || one < 0)
            return one - other;
    }
}

// Lines with equal keys go by all their bytes, unless -s or -u says that they are equal.
static int compare_lines(const void *left, const void *right) {
    const char *one = *(char *const *)left, *other = *(char *const *)right;
    for (struct key *key = keys; key < keys + key_count; key++) {
        int order = compare_key(key, one, other);
        if (order != 0)
            return key->is_reversed ? -order : order;
    }
    return key_count > 0 && (flag['s'] || flag['u']) ? 0 : flag['r'] ? strcmp(other, one) : strcmp(one, other);
}

// The options that stand alone apply to each key that has none of its own.
static void complete_keys(void) {
    if (key_count == 0 && (flag['b'] || flag['d'] || flag['f'] || flag['i'] || flag['n']))
        add_key("1");
    for (struct key *key = keys; key < keys + key_count; key++) {
        for (const char *letter = key->has_own ? "" : MODIFIERS; *letter; letter++) {
            if (flag[(int)*letter]) {
                modify(key, &key->start, *letter);
                modify(key, &key->end, *letter);
            }
        }
    }
}

static void read_lines(const char *name, struct list *lines) {
    FILE *input = open_input(name, "cannot read: %s: %m");
    for (struct text line = {0}; input && read_line(input, &line);)
        add_item(lines, duplicate(line.bytes));
    if (input)
        close_input(input, name, "read failed: %s: %m");
    if (exit_status != 0)
        exit(exit_status);
}

static bool is_sorted(const struct list *lines, const char *name) {
    for (int index = 1; index < lines->count; index++) {
        if (compare_lines(&lines->items[index - 1], &lines->items[index]) < !flag['u'])
            continue;
        return flag['c'] && complain("%s:%d: disorder: %s", name, index + 1, lines->items[index]);
    }
    return true;
}

int main(int argc, char **argv) {
    const char *output = NULL;
    struct list lines = {0};
    failure_status = TROUBLE;
    for (int letter; (letter = next_option(argc, argv, MODIFIERS "Cck:mo:st:u"));) {
        if (letter == 'k')
            add_key(optarg);
        else if (letter == 'o')
            output = optarg;
        else if (letter == 't' && (separator = *optarg) && optarg[1])
            die("multi-character tab '%s'", optarg);
    }
    complete_keys();
    char **names = or_else(argv + optind, "-");
    for (char **name = names; *name; name++)
        read_lines(*name, &lines);
    if (flag['c'] || flag['C'])
        return !is_sorted(&lines, *names);
    qsort(lines.items, lines.count, sizeof *lines.items, compare_lines);
    if (output && !freopen(output, "w", stdout))
        die("open failed: %s: %m", output);
    for (int index = 0; index < lines.count; index++)
        if (!flag['u'] || index == 0 || compare_lines(&lines.items[index - 1], &lines.items[index]) != 0)
            puts(lines.items[index]);
    return finish();
}
