// read [-r] [-p PROMPT] NAME...: one line, split among the variables. The last takes all that is left.
#include "../expand/expand.h"
#include "builtins.h"

// A byte at a time: what follows the line belongs to whoever reads next. False if the input ends first.
static bool read_cells(struct cells *line, bool is_raw) {
    bool is_escaped = false;
    for (char byte; read(STDIN_FILENO, &byte, 1) == 1;) {
        if (byte == '\n' && !is_escaped)
            return true;
        bool escapes = byte == '\\' && !is_escaped && !is_raw;
        if (!escapes && byte != '\n' && byte != '\0')
            add_cell(line, is_escaped ? QUOTED : EXPANDED, byte);
        is_escaped = escapes;
    }
    return false;
}

static void assign_fields(struct cells *line, char **names) {
    while (line->count > 0 && is_blank_separator(line->items[line->count - 1]))
        line->count--;
    for (int start = skip_separator(line, 0, false); *names; names++) {
        int end = field_end(line, start), next = skip_separator(line, end, true);
        if (!names[1] && next < line->count)
            end = line->count;
        set_variable(*names, string_of_cells(line->items + start, end - start));
        start = next;
    }
}

int run_read(int argc, char **argv) {
    const char *flags = take_flags(&argv, "rp");
    bool is_raw = strchr(flags, 'r');
    if (strchr(flags, 'p') && *argv) {
        if (isatty(STDIN_FILENO))
            fputs(*argv, stderr);
        is_raw |= strchr(take_flags(&argv, "r"), 'r') != NULL;
    }
    if (!*argv)
        fail("arg count");
    struct cells line = {0};
    bool is_whole = read_cells(&line, is_raw);
    assign_fields(&line, argv);
    return !is_whole;
}
