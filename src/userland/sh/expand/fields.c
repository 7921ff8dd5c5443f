// The last steps of expansion: splitting at the characters of IFS, and matching wildcards against file names.
#include "expand.h"
#include <glob.h>

struct fields {
    char **items;
    int count, capacity;
};

const char *separators(void) {
    const char *given = variable("IFS");
    return given ? given : " \t\n";
}

static bool is_separator(struct cell cell) {
    return cell.origin == BOUNDARY || (cell.origin == EXPANDED && strchr(separators(), cell.byte));
}

bool is_blank_separator(struct cell cell) {
    return (cell.origin == BOUNDARY || is_one_of(cell.byte, " \t\n")) && is_separator(cell);
}

int field_end(const struct cells *cells, int start) {
    const char *set = separators();
    for (; start < cells->count; start++) {
        struct cell cell = cells->items[start];
        if (cell.origin == BOUNDARY || (cell.origin == EXPANDED && strchr(set, cell.byte)))
            break;
    }
    return start;
}

// Any run of blanks is one separator. After a field, one other character of IFS may stand among them.
int skip_separator(const struct cells *cells, int position, bool after_field) {
    while (position < cells->count && is_blank_separator(cells->items[position]))
        position++;
    if (after_field && position < cells->count && is_separator(cells->items[position]))
        return skip_separator(cells, position + 1, false);
    return position;
}

static void add_field(struct fields *fields, char *field) {
    if (fields->count + 1 >= fields->capacity) {
        char **old = fields->items;
        fields->capacity *= 4;
        fields->items = memcpy(scratch(fields->capacity * sizeof *old), old, fields->count * sizeof *old);
    }
    fields->items[fields->count++] = field;
}

static bool has_wildcard(const struct cell *cells, int count) {
    bool in_brackets = false;
    for (int index = 0; index < count; index++) {
        char byte = cells[index].origin == QUOTED ? '\0' : cells[index].byte;
        if (byte == '*' || byte == '?' || (byte == ']' && in_brackets))
            return true;
        in_brackets |= byte == '[';
    }
    return false;
}

// A pattern that matches no file stays as it is.
static void add_matches(struct fields *fields, const struct cell *cells, int count) {
    glob_t found;
    if (options.noglob || !has_wildcard(cells, count) || glob(pattern_of_cells(cells, count), 0, NULL, &found) != 0) {
        add_field(fields, string_of_cells(cells, count));
        return;
    }
    for (size_t index = 0; index < found.gl_pathc; index++)
        add_field(fields, scratch_string(found.gl_pathv[index]));
    globfree(&found);
}

static void add_word(struct fields *fields, struct part *parts) {
    struct cells cells = {.makes_fields = true};
    expand_parts(&cells, parts, LITERAL);
    for (int start = skip_separator(&cells, 0, false), end; start < cells.count;) {
        end = field_end(&cells, start);
        add_matches(fields, cells.items + start, end - start);
        start = skip_separator(&cells, end, true);
    }
}

// In `export NAME=$value`, the value is not split.
static bool takes_assignments(char **words) {
    while (*words && EQUAL(*words, "command"))
        words++;
    return *words && (EQUAL(*words, "export") || EQUAL(*words, "readonly") || EQUAL(*words, "local"));
}

// The fields end with a null pointer.
char **expand_words(struct word *words, bool is_command) {
    struct fields fields = {scratch(8 * sizeof(char *)), 0, 8};
    for (; words; words = words->next) {
        if (is_command && is_assignment(words->parts) && takes_assignments(fields.items))
            add_field(&fields, expand_assignment(words->parts));
        else
            add_word(&fields, words->parts);
    }
    return fields.items;
}
