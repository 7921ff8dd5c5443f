// A simple command: expand its words, redirect, assign, and run the built-in, function or program that it names.
#include "run.h"
#include <stdio_ext.h>

struct command {
    char **words;
    const struct builtin *builtin;
    struct node *function;
    const char *path; // to search instead of PATH
    bool is_special;
    int status;
};

int builtin_flags;

// `command NAME` runs NAME as if no function had that name, and no built-in were special.
static bool skip_command_word(struct command *command) {
    char **words = command->words + 1;
    if (*words && EQUAL(*words, "-p")) {
        command->path = DEFAULT_PATH;
        words++;
    }
    if (*words && EQUAL(*words, "--"))
        words++;
    else if (*words && **words == '-')
        return false;
    if (*words)
        command->words = words;
    return *words;
}

static void identify(struct command *command) {
    const char *name = command->words[0];
    struct entry *function = find_entry(&functions, name);
    command->function = function ? function->function : NULL;
    command->builtin = function ? NULL : find_builtin(name);
    command->is_special = command->builtin && command->builtin->is_special;
    while (command->builtin && EQUAL(command->words[0], "command") && skip_command_word(command))
        command->builtin = find_builtin(command->words[0]);
}

// Returns them as they were expanded, for the trace.
static char *assign(struct word *assignments, bool is_temporary, bool exports) {
    struct text all = {0};
    for (; assignments; assignments = assignments->next) {
        char *pair = expand_assignment(assignments->parts), *equals = strchr(pair, '=');
        if (options.xtrace) {
            add_string(&all, pair);
            add_byte(&all, ' ');
        }
        *equals = '\0';
        if (is_temporary)
            make_temporary(pair);
        set_variable(pair, equals + 1)->exported |= exports;
    }
    return all.bytes ? scratch_text(&all) : "";
}

static void trace(int fd, const char *assignments, char **words) {
    struct text line = {0};
    if (!*assignments && !*words)
        return;
    add_string(&line, expand_prompt("PS4"));
    add_string(&line, assignments);
    for (; *words; words++) {
        add_string(&line, *words);
        add_byte(&line, ' ');
    }
    line.bytes[line.length - 1] = '\n';
    write(fd, line.bytes, line.length);
    free(line.bytes);
}

static void call_builtin(void *argument) {
    struct command *command = argument;
    const char *outer = state.builtin;
    int count = 0;
    while (command->words[count])
        count++;
    state.builtin = command->words[0];
    command->status = command->builtin->run(count, command->words);
    if (fflush(stdout) == EOF || ferror(stdout)) {
        __fpurge(stdout);
        clearerr(stdout);
        complain("%s: I/O error", command->words[0]);
        command->status |= 1;
    }
    state.builtin = outer;
}

static int run_builtin(struct command *command, int flags) {
    builtin_flags = flags & TESTED;
    enum outcome outcome = attempt(call_builtin, command);
    if (outcome == INTERRUPTED || (outcome == FAILED && command->is_special))
        abandon(outcome);
    return outcome == FINISHED ? command->status : shell.status;
}

// The caller lowers `state.depth` again.
void descend(void) {
    if (++state.depth > MAX_DEPTH)
        fail("Maximum function recursion depth (%d) reached", MAX_DEPTH);
}

// Its scope ends with the command's.
static int call_function(struct command *command, int flags) {
    int loops = state.loops;
    descend();
    enter_function(command->words + 1);
    state.loops = 0;
    int status = execute(command->function, flags & TESTED);
    if (shell.skip == SKIP_RETURN)
        shell.skip = SKIP_NOTHING;
    state.loops = loops;
    state.depth--;
    return status;
}

static int run_command(struct node *node, struct command *command, int flags) {
    if (command->builtin)
        return run_builtin(command, flags);
    if (command->function)
        return call_function(command, flags);
    if (!command->words[0])
        return substitution_status;
    return run_program(node, command->words, command->path ? command->path : variable("PATH"), flags);
}

int run_simple(struct node *node, int flags) {
    struct saved_fd *saved_fds = state.saved_fds;
    struct scope *scope = state.scope;
    substitution_status = 0;
    char **words = expand_words(node->words, true);
    struct command command = {words};
    if (*words)
        identify(&command);
    if (!redirect(node->redirections)) {
        restore_fds(saved_fds);
        shell.status = STATUS_MISUSE;
        if (command.is_special)
            abandon(FAILED);
        return STATUS_MISUSE;
    }

    bool is_exec = command.builtin && EQUAL(command.words[0], "exec");
    bool is_temporary = node->assignments && *words && !command.is_special;
    if (is_temporary)
        enter_scope();
    char *assignments = assign(node->assignments, is_temporary, is_temporary || (is_exec && command.words[1]));
    if (options.xtrace)
        trace(fd_before(STDERR_FILENO, saved_fds), assignments, words);
    if (is_exec)
        forget_saved_fds(saved_fds);
    int status = run_command(node, &command, flags);
    leave_scopes(scope);
    restore_fds(saved_fds);
    return status;
}
