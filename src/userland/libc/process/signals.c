// Signals, as far as they are libc's business.
#include "../internal.h"
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

// The linker's: where every handler returns to, and from where it calls sigreturn.
void __signal_return(void);

__sighandler_t signal(int signal, __sighandler_t handler) {
    return (__sighandler_t)syscall(SYS_signal, signal, handler, __signal_return);
}

int sigaction(int signal, const struct sigaction *action, struct sigaction *before) {
    return syscall(SYS_sigaction, signal, action, before, __signal_return);
}

int siginterrupt(int signal, int interrupts) {
    struct sigaction action;
    if (sigaction(signal, NULL, &action) < 0)
        return -1;
    action.sa_flags = interrupts ? action.sa_flags & ~SA_RESTART : action.sa_flags | SA_RESTART;
    return sigaction(signal, &action, NULL);
}

int raise(int signal) {
    return kill(getpid(), signal);
}

int killpg(pid_t group, int signal) {
    return group < 0 ? FAIL(EINVAL, -1) : kill(-group, signal);
}

int sigqueue(pid_t target, int signal, union sigval value) {
    return syscall(SYS_sigqueue, target, signal, &value);
}

int sigwaitinfo(const sigset_t *set, siginfo_t *info) {
    return sigtimedwait(set, info, NULL);
}

int sigwait(const sigset_t *set, int *signal) {
    int taken;
    while ((taken = sigwaitinfo(set, NULL)) < 0)
        if (errno != EINTR)
            return errno;
    *signal = taken;
    return 0;
}

static int change_mask(int how, int signal) {
    sigset_t set = {0};
    return sigaddset(&set, signal) < 0 ? -1 : sigprocmask(how, &set, NULL);
}

// System V's reliable signal: the handler stays, and runs with its signal held.
__sighandler_t sigset(int signal, __sighandler_t handler) {
    struct sigaction action = {.sa_handler = handler}, before;
    sigset_t held;
    sigprocmask(SIG_BLOCK, NULL, &held);
    if (sigaction(signal, handler == SIG_HOLD ? NULL : &action, &before) < 0)
        return SIG_ERR;
    change_mask(handler == SIG_HOLD ? SIG_BLOCK : SIG_UNBLOCK, signal);
    return sigismember(&held, signal) ? SIG_HOLD : before.sa_handler;
}

int sigpause(int signal) {
    sigset_t held;
    sigprocmask(SIG_BLOCK, NULL, &held);
    return sigdelset(&held, signal) < 0 ? -1 : sigsuspend(&held);
}

int sighold(int signal) {
    return change_mask(SIG_BLOCK, signal);
}

int sigrelse(int signal) {
    return change_mask(SIG_UNBLOCK, signal);
}

int sigignore(int number) {
    return signal(number, SIG_IGN) == SIG_ERR ? -1 : 0;
}

void psignal(int signal, const char *prefix) {
    if (prefix && *prefix)
        fprintf(stderr, "%s: %s\n", prefix, strsignal(signal));
    else
        fprintf(stderr, "%s\n", strsignal(signal));
}
