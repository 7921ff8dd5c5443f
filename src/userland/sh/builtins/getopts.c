// getopts LETTERS NAME [ARGUMENT...]: the next option goes to NAME, and its argument to OPTARG.
#include "builtins.h"

// How far into the word before OPTIND we have got, or 0 between words.
static size_t offset;

void restart_getopts(void) {
    offset = 0;
}

// With a colon before the letters, the script reports mistakes itself.
static char refuse_option(const char *letters, char letter, const char *message, char quiet_answer) {
    if (*letters == ':') {
        set_variable("OPTARG", scratch_bytes(&letter, 1));
        return quiet_answer;
    }
    fprintf(stderr, message, letter);
    unset_variable("OPTARG");
    return '?';
}

// Returns 0 after the last option. `next` counts from 0.
static char next_option(const char *letters, char **words, int count, int *next) {
    if (offset == 0 || *next == 0 || offset >= strlen(words[*next - 1])) {
        if (*next == count || words[*next][0] != '-' || !words[*next][1] || EQUAL(words[(*next)++], "--"))
            return 0;
        offset = 1;
    }
    const char *word = words[*next - 1];
    char letter = word[offset++];
    const char *known = letter == ':' ? NULL : strchr(letters, letter), *argument = word + offset;
    if (!known)
        return refuse_option(letters, letter, "Illegal option -%c\n", '?');
    if (known[1] != ':') {
        set_variable("OPTARG", "");
        return letter;
    }
    offset = 0;
    if (!*argument && *next == count)
        return refuse_option(letters, letter, "No arg for -%c option\n", ':');
    set_variable("OPTARG", *argument ? argument : words[(*next)++]);
    return letter;
}

int run_getopts(int argc, char **argv) {
    if (argc < 3)
        fail("Usage: getopts optstring var [arg...]");
    int count = argc > 3 ? argc - 3 : parameters.count;
    int next = variable("OPTIND") ? number_from(variable("OPTIND")) - 1 : 0;
    if (next < 0 || next > count)
        next = offset = 0;
    char letter = next_option(argv[1], argc > 3 ? argv + 3 : parameters.items, count, &next);
    size_t reached = letter ? offset : 0;
    set_variable("OPTIND", scratch_number(next + 1));
    offset = reached;
    set_variable(argv[2], letter ? scratch_bytes(&letter, 1) : "?");
    return !letter;
}
