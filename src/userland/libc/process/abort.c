// Ending with SIGABRT. What stdio has not yet written is lost, as on Linux.
#include "../internal.h"
#include <assert.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>

void __abort_because(const char *reason) {
    __builtin_syscall(SYS_abort, (long)reason);
    // A handler has returned, or the signal is ignored.
    __builtin_syscall(SYS_signal, SIGABRT, (long)SIG_DFL, 0);
    __builtin_syscall(SYS_abort, (long)reason);
    __builtin_trap();
}

void abort(void) {
    __abort_because("the program called abort");
}

void __assert_fail(const char *condition, const char *file, unsigned int line, const char *function) {
    fprintf(stderr, "%s: %s:%u: %s: Assertion `%s' failed.\n", program_invocation_short_name, file, line, function,
            condition);
    __abort_because("");
}
