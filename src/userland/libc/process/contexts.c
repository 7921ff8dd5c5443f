// Switching between contexts, on top of setjmp.
#include "../internal.h"
#include <stdarg.h>
#include <stdlib.h>
#include <ucontext.h>

#define SAVED_STACK_POINTER 2
#define STACK_ALIGNMENT 16

long *__save_context(ucontext_t *context) {
    context->__start = NULL;
    sigprocmask(SIG_BLOCK, NULL, &context->uc_sigmask);
    return context->__registers;
}

// Unlike setjmp, getcontext does not tell whether it has been jumped to.
int __after_context(int jumped) {
    (void)jumped;
    return 0;
}

void makecontext(ucontext_t *context, void (*start)(), int count, ...) {
    if (count > __CONTEXT_ARGUMENTS)
        __abort_because("makecontext passes at most 8 arguments");
    va_list arguments;
    va_start(arguments, count);
    for (int index = 0; index < count; index++)
        context->__arguments[index] = va_arg(arguments, long);
    va_end(arguments);
    context->__start = start;
}

static _Noreturn void run_context(const ucontext_t *context) {
    const ucontext_t *link = context->uc_link;
    const long *values = context->__arguments;
    sigprocmask(SIG_SETMASK, &context->uc_sigmask, NULL);
    context->__start(values[0], values[1], values[2], values[3], values[4], values[5], values[6], values[7]);
    if (link)
        setcontext(link);
    exit(0);
}

// A call builds its frame at the stack pointer, so only that has to move.
static _Noreturn void start_context(const ucontext_t *context) {
    jmp_buf here;
    if (setjmp(here))
        run_context(context);
    here[SAVED_STACK_POINTER] = ((long)context->uc_stack.ss_sp + context->uc_stack.ss_size) & -STACK_ALIGNMENT;
    longjmp(here, 1);
}

int setcontext(const ucontext_t *context) {
    if (context->__start)
        start_context(context);
    sigprocmask(SIG_SETMASK, &context->uc_sigmask, NULL);
    longjmp((long *)context->__registers, 1);
}

int swapcontext(ucontext_t *current, const ucontext_t *next) {
    return __cpu_setjmp(__save_context(current)) ? 0 : setcontext(next);
}
