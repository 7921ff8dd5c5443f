// The shell's options, from its own command line and from `set`.
#include "shell.h"

struct options options;

static const struct option_name {
    char letter;
    const char *name;
    bool *is_on;
} names[] = {
    {'e', "errexit", &options.errexit},     {'f', "noglob", &options.noglob},
    {'I', "ignoreeof", &options.ignoreeof}, {'i', "interactive", &options.interactive},
    {'m', "monitor", &options.monitor},     {'n', "noexec", &options.noexec},
    {'s', "stdin", &options.from_stdin},    {'x', "xtrace", &options.xtrace},
    {'v', "verbose", &options.verbose},     {'C', "noclobber", &options.noclobber},
    {'a', "allexport", &options.allexport}, {'b', "notify", &options.notify},
    {'u', "nounset", &options.nounset},     {'\0', "pipefail", &options.pipefail},
};

// The value of $-.
char *option_letters(void) {
    char *letters = scratch(COUNT(names) + 1), *end = letters;
    for (int index = COUNT(names) - 1; index >= 0; index--)
        if (*names[index].is_on && names[index].letter)
            *end++ = names[index].letter;
    return letters;
}

static void list_options(bool as_commands) {
    if (!as_commands)
        puts("Current option settings");
    for (const struct option_name *option = names; option < names + COUNT(names); option++) {
        if (as_commands)
            printf("set %co %s\n", *option->is_on ? '-' : '+', option->name);
        else
            printf("%-16s%s\n", option->name, *option->is_on ? "on" : "off");
    }
}

static bool *find_option(char letter, const char *name) {
    for (const struct option_name *option = names; option < names + COUNT(names); option++)
        if (name ? EQUAL(name, option->name) : letter == option->letter)
            return option->is_on;
    fail("Illegal option -%c%s%s", letter, name ? " " : "", name ? name : "");
}

// Returns the words after the options.
char **read_options(char **words, bool at_start) {
    while (*words && is_one_of(**words, "-+")) {
        const char *word = *words++;
        bool on = *word == '-';
        if (EQUAL(word, "--") || EQUAL(word, "-"))
            break;
        while (*++word) {
            if (*word == 'c' && at_start)
                options.command = true;
            else if (*word == 'o' && !*words)
                list_options(!on);
            else
                *find_option(*word, *word == 'o' ? *words++ : NULL) = on;
        }
    }
    return words;
}
