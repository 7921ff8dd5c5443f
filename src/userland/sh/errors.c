// An error abandons the command in hand. It jumps back to the nearest `attempt`, or else ends the shell.
#include "shell.h"
#include <setjmp.h>

struct recovery {
    jmp_buf jump;
};

static void write_prefix(void) {
    fprintf(stderr, "%s: %d: ", shell.name, shell.line);
    if (state.builtin)
        fprintf(stderr, "%s: ", state.builtin);
}

// Output is flushed after each built-in, so no child is ever born with some in its buffer.
void start_messages(void) {
    static char output[BUFSIZ];
    setvbuf(stdout, output, _IOFBF, sizeof output);
    write_shell_prefix = write_prefix;
}

enum outcome attempt(void (*action)(void *), void *argument) {
    struct state before = state;
    struct recovery recovery;
    enum outcome outcome = setjmp(recovery.jump);
    if (outcome == FINISHED) {
        state.recovery = &recovery;
        action(argument);
        state.recovery = before.recovery;
        return FINISHED;
    }
    pop_inputs(before.input);
    restore_fds(before.saved_fds);
    leave_scopes(before.scope);
    release_scratch(before.scratch);
    state = before;
    return outcome;
}

void abandon(enum outcome outcome) {
    if (state.recovery)
        longjmp(state.recovery->jump, outcome);
    exit_shell(shell.status);
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(format, arguments);
    va_end(arguments);
    shell.status = STATUS_MISUSE;
    abandon(FAILED);
}
