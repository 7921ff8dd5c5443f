// alias, unalias, type, command and hash: what the name of a command stands for.
#include "builtins.h"

static void print_alias(struct entry *alias) {
    printf("%s=", alias->name);
    print_quoted(alias->value);
    putchar('\n');
}

int run_alias(int argc, char **argv) {
    int status = 0;
    for (char **word = argc > 1 ? argv + 1 : sorted_names(&aliases); *word; word++) {
        const char *equals = **word ? strchr(*word + 1, '=') : NULL;
        if (equals) {
            set_value(make_entry(&aliases, scratch_bytes(*word, equals - *word)), equals + 1);
        } else if (find_entry(&aliases, *word)) {
            print_alias(find_entry(&aliases, *word));
        } else {
            fprintf(stderr, "alias: %s not found\n", *word);
            status = 1;
        }
    }
    return status;
}

int run_unalias(int argc, char **argv) {
    int status = 0;
    if (*take_flags(&argv, "a"))
        argv = sorted_names(&aliases);
    for (; *argv; argv++) {
        if (!find_entry(&aliases, *argv)) {
            fprintf(stderr, "unalias: %s not found\n", *argv);
            status = 1;
        }
        remove_entry(&aliases, *argv);
    }
    return status;
}

static const char *kind_of(const char *name) {
    const struct builtin *builtin = find_builtin(name);
    if (is_reserved(name))
        return "a shell keyword";
    if (find_entry(&functions, name))
        return "a shell function";
    return !builtin ? NULL : builtin->is_special ? "a special shell builtin" : "a shell builtin";
}

static int explain(const char *name, const char *path, bool in_words) {
    struct entry *alias = find_entry(&aliases, name);
    const char *kind = kind_of(name), *file = alias || kind ? NULL : search_path(name, path, X_OK);
    if (alias && in_words) {
        printf("%s is an alias for %s\n", name, alias->value);
    } else if (alias) {
        fputs("alias ", stdout);
        print_alias(alias);
    } else if (!kind && !file) {
        if (in_words)
            printf("%s: not found\n", name);
        return STATUS_NOT_FOUND;
    } else if (in_words) {
        printf("%s is %s\n", name, kind ? kind : file);
    } else {
        puts(kind ? name : file);
    }
    return 0;
}

int run_type(int argc, char **argv) {
    int status = 0;
    while (*++argv)
        status |= explain(*argv, variable("PATH"), true);
    return status;
}

// Only -v and -V come here: `command NAME` is seen to as the command is identified.
int run_command_builtin(int argc, char **argv) {
    const char *flags = take_flags(&argv, "pvV");
    return *argv ? explain(*argv, strchr(flags, 'p') ? DEFAULT_PATH : variable("PATH"), strchr(flags, 'V')) : 0;
}

// PATH is searched afresh for every command, so there is no table to list or to clear.
int run_hash(int argc, char **argv) {
    int status = 0;
    for (take_flags(&argv, "r"); *argv; argv++)
        if (!kind_of(*argv) && !search_path(*argv, variable("PATH"), X_OK))
            status = !complain("%s: not found", *argv);
    return status;
}
