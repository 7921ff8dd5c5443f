// Sets of signals.
#include "../internal.h"
#include <signal.h>

#define BIT_OF(signal) (1UL << ((signal) - 1))
#define IS_SIGNAL(signal) ((signal) > 0 && (signal) < NSIG)
// The two between the ordinary signals and the real-time ones.
#define RESERVED (BIT_OF(SIGRTMIN - 1) | BIT_OF(SIGRTMIN - 2))

int sigemptyset(sigset_t *set) {
    *set = (sigset_t){0};
    return 0;
}

int sigfillset(sigset_t *set) {
    *set = (sigset_t){{~RESERVED}};
    return 0;
}

int sigaddset(sigset_t *set, int signal) {
    if (!IS_SIGNAL(signal) || BIT_OF(signal) & RESERVED)
        return FAIL(EINVAL, -1);
    set->__words[0] |= BIT_OF(signal);
    return 0;
}

int sigdelset(sigset_t *set, int signal) {
    if (!IS_SIGNAL(signal) || BIT_OF(signal) & RESERVED)
        return FAIL(EINVAL, -1);
    set->__words[0] &= ~BIT_OF(signal);
    return 0;
}

int sigismember(const sigset_t *set, int signal) {
    return IS_SIGNAL(signal) ? (set->__words[0] & BIT_OF(signal)) != 0 : FAIL(EINVAL, -1);
}
