// break, continue, return, exit, eval, dot, exec and trap: they decide what the shell runs next.
#include "builtins.h"

int run_break(int argc, char **argv) {
    int count = argc > 1 ? number_from(argv[1]) : 1;
    if (count == 0)
        fail("Illegal number: %s", argv[1]);
    shell.loops_to_skip = count < state.loops ? count : state.loops;
    if (state.loops > 0)
        shell.skip = EQUAL(argv[0], "break") ? SKIP_BREAK : SKIP_CONTINUE;
    return 0;
}

int run_return(int argc, char **argv) {
    int status = argc > 1 ? number_from(argv[1]) : shell.status;
    shell.skip = SKIP_RETURN;
    return status;
}

int run_exit(int argc, char **argv) {
    if (warn_of_stopped_jobs())
        return 0;
    exit_shell(argc > 1 ? number_from(argv[1]) : status_for_exit());
}

int run_eval(int argc, char **argv) {
    struct text text = {0};
    for (int index = 1; index < argc; index++) {
        add_string(&text, index > 1 ? " " : "");
        add_string(&text, argv[index]);
    }
    descend();
    int status = run_string(scratch_text(&text), builtin_flags);
    state.depth--;
    return status;
}

int run_dot(int argc, char **argv) {
    take_flags(&argv, "");
    if (!*argv)
        return 0;
    struct input *mark = state.input;
    char *file = strchr(*argv, '/') ? *argv : search_path(*argv, variable("PATH"), R_OK);
    if (!file)
        fail("%s: not found", *argv);
    if (!push_file(file))
        fail("cannot open %s: %s", file, errno == ENOENT ? "No such file" : strerror(errno));
    descend();
    state.builtin = file;
    int status = run_input(builtin_flags);
    state.depth--;
    pop_inputs(mark);
    if (shell.skip == SKIP_RETURN)
        shell.skip = SKIP_NOTHING;
    return status;
}

// With no command, its redirections are all that it is for.
int run_exec(int argc, char **argv) {
    if (argc == 1)
        return 0;
    if (options.interactive || options.monitor) {
        options.interactive = false;
        set_job_control(false);
        update_shell_signals();
    }
    become_program(argv + 1, variable("PATH"));
}

static void list_traps(void) {
    for (int number = 0; number < NSIG; number++) {
        if (!trap_of(number))
            continue;
        fputs("trap -- ", stdout);
        print_quoted(trap_of(number));
        printf(" %s\n", signal_name(number));
    }
}

// trap ACTION SIGNAL...: "-", or no action at all, puts the signals back as they were.
int run_trap_builtin(int argc, char **argv) {
    take_flags(&argv, "");
    if (!*argv) {
        list_traps();
        return 0;
    }
    const char *action = !argv[1] || (isdigit(**argv) && signal_number(*argv) >= 0) ? "-" : *argv++;
    for (; *argv; argv++) {
        int number = signal_number(*argv);
        if (number < 0) {
            fprintf(stderr, "trap: %s: bad trap\n", *argv);
            return 1;
        }
        set_trap(number, EQUAL(action, "-") ? NULL : action);
    }
    return 0;
}
