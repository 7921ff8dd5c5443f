// The first step of expansion: tildes, parameters, commands and arithmetic, from left to right.
#include "expand.h"
#include <pwd.h>

void add_cell(struct cells *cells, enum origin origin, char byte) {
    if (cells->count == cells->capacity) {
        struct cell *old = cells->items;
        cells->capacity = 4 * cells->capacity + 24;
        cells->items = scratch(cells->capacity * sizeof *old);
        if (old)
            memcpy(cells->items, old, cells->count * sizeof *old);
    }
    cells->items[cells->count++] = (struct cell){origin, byte};
}

void add_cells(struct cells *cells, enum origin origin, const char *string) {
    if (origin == QUOTED)
        add_cell(cells, QUOTES, '\0');
    for (; *string; string++)
        add_cell(cells, origin, *string);
}

// Expands ~ or ~USER if `text` starts with one, and returns the rest.
static const char *expand_tilde(struct cells *cells, struct part *part, const char *text, const char *ends) {
    if (*text != '~')
        return text;
    size_t length = strcspn(text, ends);
    if (!text[length] && part->next)
        return text;
    struct passwd *user = length > 1 ? getpwnam(scratch_bytes(text + 1, length - 1)) : NULL;
    const char *home = user ? user->pw_dir : length == 1 ? variable("HOME") : NULL;
    if (!home)
        return text;
    add_cells(cells, QUOTED, home);
    return text + length;
}

static void expand_part(struct cells *cells, struct part *part, enum origin unquoted) {
    enum origin origin = part->quoted ? QUOTED : EXPANDED;
    if (part->kind == PART_TEXT)
        add_cells(cells, part->quoted ? QUOTED : unquoted, part->text);
    else if (part->kind == PART_PARAMETER)
        expand_parameter(cells, part);
    else if (part->kind == PART_COMMAND)
        add_cells(cells, origin, capture_output(part->command));
    else
        add_cells(cells, origin, scratch_number(evaluate_arithmetic(expand_string(part->operand))));
}

// `unquoted` is what the unquoted text among the parts counts as.
void expand_parts(struct cells *cells, struct part *parts, enum origin unquoted) {
    for (struct part *part = parts; part; part = part->next) {
        if (part == parts && part->kind == PART_TEXT && !part->quoted)
            add_cells(cells, unquoted, expand_tilde(cells, part, part->text, "/"));
        else
            expand_part(cells, part, unquoted);
    }
}

char *string_of_cells(const struct cell *cells, int count) {
    char *string = scratch(count + 1), *end = string;
    for (int index = 0; index < count; index++)
        if (cells[index].byte)
            *end++ = cells[index].byte;
    return string;
}

// For fnmatch and glob, which know of no quoting but the backslash.
char *pattern_of_cells(const struct cell *cells, int count) {
    char *pattern = scratch(2 * count + 1), *end = pattern;
    for (int index = 0; index < count; index++) {
        if (cells[index].origin == QUOTED && is_one_of(cells[index].byte, "*?[]\\!^-"))
            *end++ = '\\';
        if (cells[index].byte)
            *end++ = cells[index].byte;
    }
    return pattern;
}

char *expand_string(struct part *parts) {
    struct cells cells = {0};
    expand_parts(&cells, parts, LITERAL);
    return string_of_cells(cells.items, cells.count);
}

char *expand_pattern(struct part *parts) {
    struct cells cells = {0};
    expand_parts(&cells, parts, LITERAL);
    return pattern_of_cells(cells.items, cells.count);
}

// Gives NAME=VALUE. A tilde counts after the equals sign and after each colon, as PATH needs.
char *expand_assignment(struct part *parts) {
    struct cells cells = {0};
    const char *equals = strchr(parts->text, '=');
    for (struct part *part = parts; part; part = part->next) {
        if (part->kind != PART_TEXT || part->quoted) {
            expand_part(&cells, part, LITERAL);
            continue;
        }
        for (const char *text = part->text; *text;) {
            add_cell(&cells, LITERAL, *text);
            text = text == equals || *text == ':' ? expand_tilde(&cells, part, text + 1, "/:") : text + 1;
        }
    }
    return string_of_cells(cells.items, cells.count);
}

static void expand_in_place(void *argument) {
    char **text = argument;
    *text = expand_string(parse_prompt(*text));
}

// A prompt that cannot be expanded is shown as it is. Its commands are not traced, or PS4 would never end.
char *expand_prompt(const char *name) {
    char *prompt = scratch_string(variable(name) ? variable(name) : "");
    int status = shell.status, substituted = substitution_status;
    bool xtrace = options.xtrace;
    options.xtrace = false;
    attempt(expand_in_place, &prompt);
    options.xtrace = xtrace;
    shell.status = status;
    substitution_status = substituted;
    return prompt;
}
