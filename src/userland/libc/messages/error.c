// GNU's messages, which flush stdout first and begin with the program's whole name.
#include "../internal.h"
#include <error.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

unsigned int error_message_count;
int error_one_per_line;
void (*error_print_progname)(void);

static void begin_message(const char *after_name) {
    fflush(stdout);
    if (error_print_progname)
        error_print_progname();
    else
        fprintf(stderr, "%s:%s", program_invocation_name, after_name);
}

static void end_message(int status, int number, const char *format, va_list arguments) {
    vfprintf(stderr, format, arguments);
    if (number != 0)
        fprintf(stderr, ": %s", strerror(number));
    fputc('\n', stderr);
    error_message_count++;
    if (status != 0)
        exit(status);
}

static bool is_repeated(const char *file, unsigned int line) {
    static const char *last_file;
    static unsigned int last_line;
    bool repeated = file && last_file && line == last_line && strcmp(file, last_file) == 0;
    last_file = file;
    last_line = line;
    return repeated;
}

void error(int status, int number, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    begin_message(" ");
    end_message(status, number, format, arguments);
    va_end(arguments);
}

void error_at_line(int status, int number, const char *file, unsigned int line, const char *format, ...) {
    if (error_one_per_line && is_repeated(file, line))
        return;
    va_list arguments;
    va_start(arguments, format);
    begin_message(file ? "" : " ");
    if (file)
        fprintf(stderr, "%s:%u: ", file, line);
    end_message(status, number, format, arguments);
    va_end(arguments);
}
