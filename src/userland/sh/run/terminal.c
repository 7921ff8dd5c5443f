// Job control's half of the terminal: whichever process group is in its foreground gets the keys and their signals.
#include "run.h"
#include <termios.h>

static int terminal = -1;
static pid_t original_group;
static struct termios modes;

// A shell that was started in the background stops until it is brought to the front.
static bool acquire_terminal(void) {
    int fd = open("/dev/tty", O_RDWR);
    terminal = fcntl(fd >= 0 ? fd : STDERR_FILENO, F_DUPFD_CLOEXEC, FIRST_PRIVATE_FD);
    if (fd >= 0)
        close(fd);
    while ((original_group = tcgetpgrp(terminal)) >= 0 && original_group != getpgrp())
        kill(0, SIGTTIN);
    if (original_group < 0) {
        close(terminal);
        terminal = -1;
        return complain("can't access tty; job control turned off");
    }
    tcgetattr(terminal, &modes);
    return true;
}

void set_job_control(bool on) {
    if (shell.is_subshell) {
        options.monitor = false;
    } else if (on) {
        options.monitor = terminal >= 0 || acquire_terminal();
        update_shell_signals();
        if (options.monitor)
            setpgid(0, 0);
        give_terminal(getpid());
    } else if (terminal >= 0) {
        give_terminal(original_group);
        setpgid(0, original_group);
        close(terminal);
        terminal = -1;
        options.monitor = false;
        update_shell_signals();
    }
}

void give_terminal(pid_t group) {
    if (terminal >= 0)
        tcsetpgrp(terminal, group);
}

// A job that exits leaves the modes as it meant to, as stty does. One that was stopped or killed had no chance to.
void take_terminal(bool restores_modes) {
    if (!options.monitor)
        return;
    give_terminal(getpid());
    if (restores_modes)
        tcsetattr(terminal, TCSADRAIN, &modes);
    else
        tcgetattr(terminal, &modes);
}
