// The list of built-ins, the smallest of them, and what they share.
#include "builtins.h"

static int run_true(int argc, char **argv) {
    return 0;
}

static int run_false(int argc, char **argv) {
    return 1;
}

static int run_echo(int argc, char **argv) {
    struct text line = {0};
    bool has_newline = argc < 2 || !EQUAL(argv[1], "-n"), goes_on = true;
    for (char **word = argv + (has_newline ? 1 : 2); *word && goes_on; word++)
        if ((goes_on = add_unescaped(&line, *word)) && word[1])
            add_byte(&line, ' ');
    if (has_newline && goes_on)
        add_byte(&line, '\n');
    fwrite(string_of(&line), 1, line.length, stdout);
    free(line.bytes);
    return 0;
}

// Sorted, for bsearch.
static const struct builtin builtins[] = {
    {".", run_dot, true},
    {":", run_true, true},
    {"[", run_test},
    {"alias", run_alias},
    {"bg", run_fg},
    {"break", run_break, true},
    {"cd", run_cd},
    {"command", run_command_builtin},
    {"continue", run_break, true},
    {"echo", run_echo},
    {"eval", run_eval, true},
    {"exec", run_exec, true},
    {"exit", run_exit, true},
    {"export", run_export, true},
    {"false", run_false},
    {"fg", run_fg},
    {"getopts", run_getopts},
    {"hash", run_hash},
    {"jobs", run_jobs},
    {"kill", run_kill_builtin},
    {"local", run_local, true},
    {"printf", run_printf},
    {"pwd", run_pwd},
    {"read", run_read},
    {"readonly", run_export, true},
    {"return", run_return, true},
    {"set", run_set, true},
    {"shift", run_shift, true},
    {"test", run_test},
    {"times", run_times, true},
    {"trap", run_trap_builtin, true},
    {"true", run_true},
    {"type", run_type},
    {"ulimit", run_ulimit},
    {"umask", run_umask},
    {"unalias", run_unalias},
    {"unset", run_unset, true},
    {"wait", run_wait},
};

static int compare_name(const void *name, const void *builtin) {
    return strcmp(name, ((const struct builtin *)builtin)->name);
}

const struct builtin *find_builtin(const char *name) {
    return bsearch(name, builtins, COUNT(builtins), sizeof *builtins, compare_name);
}

// Moves past a built-in's name and its flags, and returns their letters in the order given.
char *take_flags(char ***words, const char *allowed) {
    char *letters = "";
    while (*++*words && (**words)[0] == '-' && (**words)[1]) {
        const char *given = **words + 1;
        if (EQUAL(given, "-")) {
            ++*words;
            break;
        }
        if (given[strspn(given, allowed)])
            fail("Illegal option -%c", given[strspn(given, allowed)]);
        letters = strcat(strcpy(scratch(strlen(letters) + strlen(given) + 1), letters), given);
    }
    return letters;
}

int number_from(const char *word) {
    char *end;
    long number = strtol(word, &end, 10);
    if (end == word || *end || number < 0 || number > INT_MAX)
        fail("Illegal number: %s", word);
    return number;
}

// So that the shell could read it back.
void print_quoted(const char *text) {
    putchar('\'');
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\"'\"'", stdout);
        else
            putchar(*text);
    }
    putchar('\'');
}
