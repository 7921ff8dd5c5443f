// $NAME, the special parameters, and the operators of ${...}.
#include "expand.h"
#include <fnmatch.h>

static bool is_all(const char *name) {
    return *name == '@' || *name == '*';
}

static char *join_parameters(void) {
    struct text text = {0};
    for (int index = 0; index < parameters.count; index++) {
        if (index > 0 && *separators())
            add_byte(&text, *separators());
        add_string(&text, parameters.items[index]);
    }
    return scratch_text(&text);
}

// Null if it is not set.
static const char *value_of(const char *name) {
    if (isdigit(*name)) {
        long number = strtol(name, NULL, 10);
        return number == 0 ? shell.name : number <= parameters.count ? parameters.items[number - 1] : NULL;
    }
    switch (*name) {
    case '@':
    case '*': return join_parameters();
    case '#': return scratch_number(parameters.count);
    case '?': return scratch_number(shell.status);
    case '$': return scratch_number(shell.pid);
    case '!': return shell.last_background ? scratch_number(shell.last_background) : NULL;
    case '-': return option_letters();
    }
    const char *value = variable(name);
    return !value && EQUAL(name, "LINENO") ? scratch_number(shell.line) : value;
}

// "$@" gives a field for each parameter, and so none at all if there are none.
static void add_value(struct cells *cells, struct part *part, const char *value) {
    enum origin origin = part->quoted ? QUOTED : EXPANDED;
    if (!is_all(part->text) || !cells->makes_fields || (part->quoted && *part->text == '*')) {
        add_cells(cells, origin, value);
        return;
    }
    for (int index = 0; index < parameters.count; index++) {
        if (index > 0)
            add_cell(cells, BOUNDARY, '\0');
        add_cells(cells, origin, parameters.items[index]);
    }
}

// # takes a prefix away and % a suffix: the shortest that matches, or the longest if the sign is doubled.
static char *trim(char *value, const char *operator, const char *pattern) {
    size_t length = strlen(value);
    bool from_left = (operator[0] == '#') != (operator[1] != '\0');
    for (size_t step = 0; step <= length; step++) {
        size_t cut = from_left ? step : length - step;
        char byte = value[cut];
        if (operator[0] == '%' && fnmatch(pattern, value + cut, 0) == 0)
            return scratch_bytes(value, cut);
        value[cut] = '\0';
        bool is_prefix = operator[0] == '#' && fnmatch(pattern, value, 0) == 0;
        value[cut] = byte;
        if (is_prefix)
            return value + cut;
    }
    return value;
}

// The operators - = ? and +. After a colon, an empty value counts as missing too.
static void choose(struct cells *cells, struct part *part, const char *value) {
    bool has_colon = part->operator[0] == ':';
    char operator = part->operator[has_colon];
    bool is_missing = !value || (has_colon && !*value);
    if (part->quoted)
        add_cell(cells, QUOTES, '\0');
    if (operator == '+' ? !is_missing : operator == '-' && is_missing)
        expand_parts(cells, part->operand, EXPANDED);
    else if (operator == '=' && is_missing)
        add_value(cells, part, set_variable(part->text, expand_string(part->operand))->value);
    else if (operator == '?' && is_missing && part->operand)
        fail("%s: %s", part->text, expand_string(part->operand));
    else if (operator == '?' && is_missing)
        fail("%s: parameter not set%s", part->text, has_colon ? " or null" : "");
    else if (operator != '+')
        add_value(cells, part, value);
}

void expand_parameter(struct cells *cells, struct part *part) {
    char operator = part->operator[0];
    if (operator == '!')
        fail("Bad substitution");
    const char *value = value_of(part->text);
    if (is_one_of(operator, ":-=?+")) {
        choose(cells, part, value);
        return;
    }
    if (!value && options.nounset)
        fail("%s: parameter not set", part->text);
    enum origin origin = part->quoted ? QUOTED : EXPANDED;
    value = value ? value : "";
    if (operator == 'L') {
        add_cells(cells, origin, scratch_number(strlen(value)));
    } else if (operator) {
        char *copy = scratch_string(value);
        add_cells(cells, origin, trim(copy, part->operator, expand_pattern(part->operand)));
    } else {
        add_value(cells, part, value);
    }
}
