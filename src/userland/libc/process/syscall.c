// Any system call, by its number.
#include "../internal.h"
#include <stdarg.h>
#include <unistd.h>

#define MOST_ARGUMENTS 6

long syscall(long number, ...) {
    long words[MOST_ARGUMENTS];
    va_list arguments;
    va_start(arguments, number);
    for (int index = 0; index < MOST_ARGUMENTS; index++)
        words[index] = va_arg(arguments, long);
    va_end(arguments);
    long result = __builtin_syscall(number, words[0], words[1], words[2], words[3], words[4], words[5]);
    return result < 0 ? FAIL(-result, -1) : result;
}
