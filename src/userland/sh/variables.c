// Variables and positional parameters. There is one table: a scope only remembers what to put back when it ends.
#include "shell.h"

extern char **environ;

struct scope {
    struct entry *hidden;
    bool is_function;
    struct list callers_parameters;
    struct scope *outer;
};

struct list parameters;

size_t name_length(const char *text) {
    size_t length = 0;
    while (isalpha(text[length]) || text[length] == '_' || (length > 0 && isdigit(text[length])))
        length++;
    return length;
}

bool is_name(const char *text) {
    return *text && !text[name_length(text)];
}

const char *variable(const char *name) {
    struct entry *entry = find_entry(&variables, name);
    return entry ? entry->value : NULL;
}

static struct entry *writable(const char *name) {
    if (!is_name(name))
        fail("%s: bad variable name", name);
    struct entry *entry = make_entry(&variables, name);
    if (entry->read_only)
        fail("%s: is read only", name);
    return entry;
}

struct entry *set_variable(const char *name, const char *value) {
    struct entry *entry = writable(name);
    set_value(entry, value);
    entry->exported |= options.allexport;
    if (EQUAL(name, "OPTIND"))
        restart_getopts();
    return entry;
}

void unset_variable(const char *name) {
    writable(name);
    remove_entry(&variables, name);
}

void set_parameters(char **words) {
    struct list old = parameters;
    parameters = (struct list){0};
    for (; *words; words++)
        add_item(&parameters, duplicate(*words));
    free_items(&old);
}

void import_environment(void) {
    set_variable("PATH", DEFAULT_PATH);
    set_variable("PS1", geteuid() == 0 ? "# " : "$ ");
    set_variable("PS2", "> ");
    set_variable("PS4", "+ ");
    for (char **pair = environ; *pair; pair++) {
        size_t length = name_length(*pair);
        if (length > 0 && (*pair)[length] == '=')
            set_variable(scratch_bytes(*pair, length), *pair + length + 1)->exported = true;
    }
    set_variable("IFS", " \t\n");
    set_variable("OPTIND", "1");
    set_variable("PPID", scratch_number(getppid()));
}

// The environment for a program: NAME=VALUE for each.
char **exported_variables(void) {
    char **names = sorted_names(&variables), **pairs = names, **next = names;
    for (; *names; names++) {
        struct entry *entry = find_entry(&variables, *names);
        if (!entry->exported || !entry->value)
            continue;
        *next = scratch(strlen(entry->name) + strlen(entry->value) + 2);
        sprintf(*next++, "%s=%s", entry->name, entry->value);
    }
    *next = NULL;
    return pairs;
}

void enter_scope(void) {
    struct scope *scope = allocate(sizeof *scope);
    scope->outer = state.scope;
    state.scope = scope;
}

void enter_function(char **arguments) {
    enter_scope();
    state.scope->is_function = true;
    state.scope->callers_parameters = parameters;
    parameters = (struct list){0};
    set_parameters(arguments);
}

static void remember(struct scope *scope, const char *name) {
    struct entry *entry = make_entry(&variables, name), *copy = allocate(sizeof *copy);
    *copy = *entry;
    copy->name = duplicate(name);
    copy->value = entry->value ? duplicate(entry->value) : NULL;
    copy->next = scope->hidden;
    scope->hidden = copy;
}

// For NAME=VALUE before a command.
void make_temporary(const char *name) {
    remember(state.scope, name);
}

// False outside a function.
bool make_local(const char *name) {
    struct scope *scope = state.scope;
    while (scope && !scope->is_function)
        scope = scope->outer;
    if (scope)
        remember(scope, name);
    return scope;
}

static void put_back(struct entry *copy) {
    struct entry *entry = make_entry(&variables, copy->name);
    set_value(entry, copy->value);
    entry->exported = copy->exported;
    entry->read_only = copy->read_only;
    free(copy->name);
    free(copy->value);
    free(copy);
}

void leave_scopes(struct scope *mark) {
    while (state.scope != mark) {
        struct scope *scope = state.scope;
        state.scope = scope->outer;
        for (struct entry *copy = scope->hidden, *next; copy; copy = next) {
            next = copy->next;
            put_back(copy);
        }
        if (scope->is_function) {
            free_items(&parameters);
            parameters = scope->callers_parameters;
        }
        free(scope);
    }
}
