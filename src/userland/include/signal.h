// Signals.
#pragma once
#include <bits/sigaction.h>
#include <bits/sigevent.h>
#include <bits/signals.h>
#include <bits/sigset.h>
#include <bits/struct_sigaltstack.h>
#include <bits/struct_timespec.h>

#define NSIG 65
#define _NSIG NSIG
#define SIGIOT SIGABRT
#define SIGCLD SIGCHLD
#define SIGPOLL SIGIO
#define SA_NOMASK SA_NODEFER
#define SA_ONESHOT SA_RESETHAND

typedef int sig_atomic_t;
typedef void (*__sighandler_t)(int);
typedef struct sigaltstack stack_t;

#ifdef _GNU_SOURCE
typedef __sighandler_t sighandler_t;
#endif
typedef __sighandler_t sig_t;

#define SIG_DFL ((__sighandler_t)0)
#define SIG_IGN ((__sighandler_t)1)
#define SIG_HOLD ((__sighandler_t)2)
#define SIG_ERR ((__sighandler_t)-1)

union sigval {
    int sival_int;
    void *sival_ptr;
};

struct sigevent {
    union sigval sigev_value;
    int sigev_signo;
    int sigev_notify;
    void (*sigev_notify_function)(union sigval value);
    void *sigev_notify_attributes;
    long __rest[4];
};

typedef struct {
    int si_signo;
    int si_errno;
    int si_code;
    union {
        struct {
            pid_t si_pid;
            uid_t si_uid;
        };
        void *si_addr;
    };
    union {
        int si_status;
        int si_int;
        void *si_ptr;
        union sigval si_value;
    };
    long __rest[12];
} siginfo_t;

struct sigaction {
    union {
        __sighandler_t sa_handler;
        void (*sa_sigaction)(int signal, siginfo_t *info, void *context);
    };
    sigset_t sa_mask;
    int sa_flags;
    void (*sa_restorer)(void);
};

__sighandler_t signal(int signal, __sighandler_t handler);
int sigaction(int signal, const struct sigaction *action, struct sigaction *before);
int siginterrupt(int signal, int interrupts);

int raise(int signal);
int killpg(pid_t group, int signal);
int sigqueue(pid_t target, int signal, union sigval value);

int sigemptyset(sigset_t *set);
int sigfillset(sigset_t *set);
int sigaddset(sigset_t *set, int signal);
int sigdelset(sigset_t *set, int signal);
int sigismember(const sigset_t *set, int signal);

int sigwait(const sigset_t *set, int *signal);
int sigwaitinfo(const sigset_t *set, siginfo_t *info);

__sighandler_t sigset(int signal, __sighandler_t handler);
int sigpause(int signal);
int sighold(int signal);
int sigrelse(int signal);
int sigignore(int signal);

void psignal(int signal, const char *prefix);
