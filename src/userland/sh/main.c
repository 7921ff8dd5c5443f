// sh [OPTIONS] [-c COMMAND [NAME] | SCRIPT] [ARGUMENT...]: starts up, then reads and runs one command after another.
#include "shell.h"

#define MAX_IGNORED_ENDS 50

struct state state;
struct shell shell;

// The heart of the shell. It is also what runs eval, dot scripts and traps.
int run_input(int flags) {
    int status = 0;
    while (shell.skip == SKIP_NOTHING) {
        struct scratch *mark = state.scratch;
        struct node *tree;
        if (is_prompting())
            report_jobs();
        if (!parse_line(&tree))
            break;
        if (tree)
            status = execute(tree, flags);
        release_scratch(mark);
    }
    return status;
}

int run_string(const char *text, int flags) {
    struct input *mark = state.input;
    push_string(text, 1);
    int status = run_input(flags);
    pop_inputs(mark);
    return status;
}

static void run_commands(void *unused) {
    run_input(0);
}

// An error or Ctrl-C abandons the command, and only the end of the input ends the shell.
static void converse(void) {
    for (int ends = 0; ends < MAX_IGNORED_ENDS;) {
        enum outcome outcome = attempt(run_commands, NULL);
        shell.skip = SKIP_NOTHING;
        discard_line();
        if (outcome != FAILED)
            fputc('\n', stderr);
        if (outcome != FINISHED || warn_of_stopped_jobs())
            continue;
        if (!options.ignoreeof)
            return;
        fputs("Use \"exit\" to leave shell.\n", stderr);
        ends++;
    }
}

static void run_start_file(void *unused) {
    struct input *mark = state.input;
    if (variable("ENV") && getuid() == geteuid() && push_file(expand_prompt("ENV")))
        run_input(0);
    pop_inputs(mark);
}

// Returns the words that are left for $1 and on.
static char **choose_input(char **words) {
    if (options.command) {
        if (!*words)
            fail("-c requires an argument");
        push_string(*words++, 1);
    } else if (*words && !options.from_stdin) {
        if (!push_file(*words))
            fail("cannot open %s: %s", *words, errno == ENOENT ? "No such file" : strerror(errno));
    } else {
        options.from_stdin = true;
        options.interactive |= isatty(STDIN_FILENO) && isatty(STDERR_FILENO);
        push_standard_input();
        return words;
    }
    if (*words)
        shell.name = *words++;
    return words;
}

int main(int argc, char **argv) {
    shell.name = argc > 0 ? argv[0] : "sh";
    shell.pid = getpid();
    start_messages();
    import_environment();
    start_directory();
    set_parameters(choose_input(read_options(argv + (argc > 0), true)));
    if (options.interactive || options.monitor)
        set_job_control(true);
    if (options.interactive)
        attempt(run_start_file, NULL);
    if (is_prompting())
        converse();
    else
        run_input(0);
    exit_shell(shell.status);
}
