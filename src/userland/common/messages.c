// Messages on the standard error, in the form "program: what went wrong".
#include "common.h"

int exit_status;
int failure_status = 1;
void (*write_shell_prefix)(void);

void complain_with(const char *format, va_list arguments) {
    int cause = errno;
    if (write_shell_prefix) {
        write_shell_prefix();
    } else {
        fflush(stdout);
        fprintf(stderr, "%s: ", program_invocation_short_name);
    }
    errno = cause;
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    fflush(stderr);
    exit_status = failure_status;
}

bool complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(format, arguments);
    va_end(arguments);
    return false;
}

void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(format, arguments);
    va_end(arguments);
    exit(failure_status);
}
