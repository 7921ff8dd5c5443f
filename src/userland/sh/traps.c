// Signals. A handler only notes that one has come; its trap runs later, between two commands.
#include "shell.h"

enum inheritance { NOT_ASKED, INHERITED_DEFAULT, INHERITED_IGNORED };

static struct {
    char *action; // empty to ignore the signal, and null to leave it alone
    enum inheritance inherited;
    volatile sig_atomic_t is_pending;
} traps[NSIG];

volatile sig_atomic_t pending_signal;
static int status_before_trap = -1;

void note_signal(int number) {
    traps[number].is_pending = true;
    pending_signal = number;
}

// What the keyboard sends is meant for the command that is running, and not for the shell that started it.
static void (*wanted_handler(int number))(int) {
    const char *action = traps[number].action;
    if (action)
        return *action ? note_signal : number == SIGCHLD ? SIG_DFL : SIG_IGN;
    if (shell.is_subshell)
        return SIG_DFL;
    if (options.interactive && number == SIGINT)
        return note_signal;
    if (options.interactive && (number == SIGQUIT || number == SIGTERM))
        return SIG_IGN;
    return options.monitor && (number == SIGTSTP || number == SIGTTOU) ? SIG_IGN : SIG_DFL;
}

// A signal that was ignored when the shell started stays so: that is how nohup works.
void update_signal(int number) {
    struct sigaction action = {.sa_handler = wanted_handler(number)}, old;
    if (traps[number].inherited == NOT_ASKED && sigaction(number, NULL, &old) == 0) {
        bool is_for_jobs = number == SIGCHLD || (options.monitor && number >= SIGTSTP && number <= SIGTTOU);
        traps[number].inherited = old.sa_handler == SIG_IGN && !is_for_jobs ? INHERITED_IGNORED : INHERITED_DEFAULT;
    }
    if (traps[number].inherited == INHERITED_DEFAULT)
        sigaction(number, &action, NULL);
}

void update_shell_signals(void) {
    static const int numbers[] = {SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGTTOU};
    for (int index = 0; index < COUNT(numbers); index++)
        update_signal(numbers[index]);
}

void set_trap(int number, const char *action) {
    free(traps[number].action);
    traps[number].action = action ? duplicate(action) : NULL;
    if (number != 0)
        update_signal(number);
}

const char *trap_of(int number) {
    return traps[number].action;
}

// A subshell forgets the traps, except those that ignore a signal.
void reset_traps(void) {
    for (int number = 0; number < NSIG; number++) {
        traps[number].is_pending = false;
        if (traps[number].action && *traps[number].action)
            set_trap(number, NULL);
    }
    pending_signal = 0;
    status_before_trap = -1;
}

// Without job control a background command shares the terminal's process group, and must not die of Ctrl-C.
void ignore_keyboard_signals(void) {
    set_trap(SIGINT, "");
    set_trap(SIGQUIT, "");
}

static void run_trap(int number) {
    struct shell before = shell;
    int outer_status = status_before_trap;
    status_before_trap = shell.status;
    shell.skip = SKIP_NOTHING;
    run_string(traps[number].action, 0);
    status_before_trap = outer_status;
    if (shell.skip == SKIP_NOTHING) {
        shell.skip = before.skip;
        shell.status = before.status;
    }
}

void run_traps(void) {
    pending_signal = 0;
    for (int number = 1; number < NSIG; number++) {
        if (!traps[number].is_pending)
            continue;
        traps[number].is_pending = false;
        if (traps[number].action) {
            run_trap(number);
        } else if (number == SIGINT) {
            shell.status = STATUS_SIGNALLED + SIGINT;
            abandon(INTERRUPTED);
        }
    }
}

// What a bare `exit` exits with.
int status_for_exit(void) {
    return status_before_trap >= 0 ? status_before_trap : shell.status;
}

void exit_shell(int status) {
    char *action = traps[0].action;
    traps[0].action = NULL;
    fflush(stdout);
    if (action) {
        restore_fds(NULL);
        state.recovery = NULL;
        state.builtin = NULL;
        shell.skip = SKIP_NOTHING;
        shell.status = status_before_trap = status;
        run_string(action, 0);
    }
    if (options.monitor)
        set_job_control(false);
    _exit(status);
}
