// export, readonly, local, unset, set and shift.
#include "builtins.h"

static void print_variable(const char *command, struct entry *entry) {
    printf("%s%s%s", command, *command ? " " : "", entry->name);
    if (entry->value) {
        putchar('=');
        print_quoted(entry->value);
    }
    putchar('\n');
}

// Of NAME or NAME=VALUE.
static char *name_in(const char *word) {
    char *name = scratch_bytes(word, strcspn(word, "="));
    if (!is_name(name))
        fail("%s: bad variable name", name);
    return name;
}

static struct entry *declare(const char *word) {
    const char *name = name_in(word), *equals = strchr(word, '=');
    return equals ? set_variable(name, equals + 1) : make_entry(&variables, name);
}

// It is readonly as well.
int run_export(int argc, char **argv) {
    const char *command = argv[0];
    bool exports = EQUAL(command, "export");
    take_flags(&argv, "p");
    if (!*argv) {
        for (char **name = sorted_names(&variables); *name; name++) {
            struct entry *entry = find_entry(&variables, *name);
            if (exports ? entry->exported : entry->read_only)
                print_variable(command, entry);
        }
    }
    for (; *argv; argv++) {
        struct entry *entry = declare(*argv);
        *(exports ? &entry->exported : &entry->read_only) = true;
    }
    return 0;
}

int run_local(int argc, char **argv) {
    while (*++argv) {
        if (!make_local(name_in(*argv)))
            fail("not in a function");
        declare(*argv);
    }
    return 0;
}

int run_unset(int argc, char **argv) {
    bool of_functions = strchr(take_flags(&argv, "fv"), 'f');
    for (; *argv; argv++) {
        if (of_functions)
            remove_entry(&functions, *argv);
        else
            unset_variable(*argv);
    }
    return 0;
}

int run_set(int argc, char **argv) {
    if (argc == 1) {
        for (char **name = sorted_names(&variables); *name; name++)
            if (variable(*name))
                print_variable("", find_entry(&variables, *name));
        return 0;
    }
    bool had_job_control = options.monitor;
    char **rest = read_options(argv + 1, false);
    if (options.monitor != had_job_control)
        set_job_control(options.monitor);
    if (*rest || EQUAL(rest[-1], "--")) {
        set_parameters(rest);
        restart_getopts();
    }
    return 0;
}

int run_shift(int argc, char **argv) {
    int count = argc > 1 ? number_from(argv[1]) : 1;
    if (count > parameters.count)
        fail("can't shift that many");
    if (count == 0)
        return 0;
    for (int index = 0; index < count; index++)
        free(parameters.items[index]);
    parameters.count -= count;
    memmove(parameters.items, parameters.items + count, (parameters.count + 1) * sizeof *parameters.items);
    return 0;
}
