#include "show.h"
#include <setjmp.h>
#include <signal.h>

static int calls, depth;
static sigjmp_buf escape;

static void say(const char *text) {
    write(1, text, strlen(text));
}

static int is_blocked(int signal) {
    sigset_t mask;
    sigprocmask(SIG_BLOCK, NULL, &mask);
    return sigismember(&mask, signal);
}

static void count(int signal) {
    calls++;
    dprintf(1, "handler %d, blocked %d %d\n", signal, is_blocked(signal), is_blocked(SIGHUP));
}

static void again(int signal) {
    say("in ");
    if (depth++ == 0)
        raise(signal);
    say("out ");
}

static void inform(int signal, siginfo_t *info, void *context) {
    dprintf(1, "%d: code %d, mine %d, value %d\n", signal, info->si_code, info->si_pid == getpid(),
            info->si_code == SI_QUEUE ? info->si_value.sival_int : 0);
}

static void recover(int signal, siginfo_t *info, void *context) {
    dprintf(1, "fault %d, code %d, at %ld\n", signal, info->si_code, info->si_code == SEGV_MAPERR && (long)info->si_addr < 99 ? (long)info->si_addr : 0);
    siglongjmp(escape, 1);
}

static void overflowed(int signal) {
    stack_t stack;
    sigaltstack(NULL, &stack);
    dprintf(1, "overflow, on the other stack %d\n", stack.ss_flags == SS_ONSTACK);
    SHOW(sigaltstack(&stack, NULL));
    _exit(3);
}

static void handle(int signal, void *handler, int flags) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigaddset(&action.sa_mask, SIGHUP);
    sigaction(signal, &action, NULL);
}

static int forever(int n) {
    volatile char room[1];
    return forever(n + 1) + room[0];
}

static void in_child(void (*body)(void)) {
    int status;
    if (fork() == 0) {
        body();
        _exit(0);
    }
    wait(&status);
    dprintf(1, "child: exit %d, signal %d\n", WEXITSTATUS(status), WTERMSIG(status));
}

static void overflow_with_stack(void) {
    static char room[65536];
    SHOW(sigaltstack(&(stack_t){room, 0, 100}, NULL));
    SHOW(sigaltstack(&(stack_t){room, 0, sizeof room}, NULL));
    handle(SIGSEGV, overflowed, SA_ONSTACK);
    forever(0);
}

static void overflow_without_stack(void) {
    handle(SIGSEGV, overflowed, 0);
    forever(0);
}

static void fault_while_ignored(void) {
    signal(SIGSEGV, SIG_IGN);
    *(volatile int *)8 = 1;
}

static void abort_with_handler(void) {
    signal(SIGABRT, count);
    abort();
}

int main(void) {
    struct sigaction old;
    sigset_t set, pending;
    siginfo_t info;
    int taken;

    SHOW(signal(SIGKILL, count) == SIG_ERR ? -1 : 0);
    SHOW(sigaction(SIGSTOP, &(struct sigaction){0}, NULL));
    SHOW(sigaction(99, NULL, &old));
    SHOW(signal(SIGUSR1, count) == SIG_DFL);
    SHOW(raise(SIGUSR1) + raise(SIGUSR1));
    SHOW(signal(SIGUSR1, SIG_IGN) == count);
    SHOW(raise(SIGUSR1));
    handle(SIGUSR1, count, SA_RESETHAND | SA_NODEFER);
    raise(SIGUSR1);
    SHOW(sigaction(SIGUSR1, NULL, &old) ?: old.sa_handler == SIG_DFL);
    handle(SIGUSR1, again, 0);
    raise(SIGUSR1);
    depth = 0;
    handle(SIGUSR1, again, SA_NODEFER);
    raise(SIGUSR1);
    say("\n");

    sigfillset(&set);
    SHOW(sigprocmask(77, &set, NULL));
    SHOW(sigprocmask(SIG_SETMASK, &set, NULL) ?: is_blocked(SIGKILL));
    handle(SIGUSR1, inform, SA_SIGINFO);
    handle(SIGRTMIN, inform, SA_SIGINFO);
    for (int i = 1; i <= 3; i++) {
        raise(SIGUSR2);
        kill(getpid(), SIGUSR1);
        kill(getpid(), SIGWINCH);
        sigqueue(getpid(), SIGRTMIN, (union sigval){i});
    }
    SHOW(sigpending(&pending) ?: sigismember(&pending, SIGUSR2) + 2 * sigismember(&pending, SIGWINCH));
    signal(SIGUSR2, SIG_IGN);
    SHOW(sigpending(&pending) ?: sigismember(&pending, SIGUSR2));
    sigemptyset(&set);
    sigaddset(&set, SIGRTMIN);
    SHOW(sigwaitinfo(&set, &info) - SIGRTMIN + info.si_value.sival_int);
    sigprocmask(SIG_UNBLOCK, &set, NULL);
    SHOW(sigtimedwait(&set, NULL, &(struct timespec){0, 1000000}));
    sigemptyset(&set);
    SHOW(sigsuspend(&set));
    SHOW(is_blocked(SIGUSR1));

    sigaddset(&set, SIGUSR1);
    if (fork() == 0) {
        usleep(20000);
        _exit(kill(getppid(), SIGUSR1));
    }
    SHOW(sigwait(&set, &taken) ?: taken);
    wait(NULL);
    sigprocmask(SIG_SETMASK, &(sigset_t){0}, NULL);

    volatile int zero = 0;
    handle(SIGSEGV, recover, SA_SIGINFO);
    handle(SIGFPE, recover, SA_SIGINFO);
    if (!sigsetjmp(escape, 1))
        *(volatile int *)16 = 1;
    if (!sigsetjmp(escape, 1))
        *(volatile char *)"text" = 1;
    if (!sigsetjmp(escape, 0))
        calls /= zero;
    SHOW(is_blocked(SIGSEGV) + 2 * is_blocked(SIGFPE));

    in_child(overflow_with_stack);
    in_child(overflow_without_stack);
    in_child(fault_while_ignored);
    in_child(abort_with_handler);
    return 0;
}
