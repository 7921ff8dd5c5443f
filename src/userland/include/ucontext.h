// Several threads of control in one process, each on a stack of its own.
#pragma once
#include <setjmp.h>
#include <signal.h>

#define __CONTEXT_ARGUMENTS 8

typedef struct ucontext_t {
    struct ucontext_t *uc_link;
    stack_t uc_stack;
    sigset_t uc_sigmask;
    jmp_buf __registers;
    void (*__start)();
    long __arguments[__CONTEXT_ARGUMENTS];
} ucontext_t;

long *__save_context(ucontext_t *context);
int __after_context(int jumped);
#define getcontext(context) __after_context(__cpu_setjmp(__save_context(context)))

int setcontext(const ucontext_t *context);
int swapcontext(ucontext_t *current, const ucontext_t *next);
void makecontext(ucontext_t *context, void (*start)(), int count, ...);
