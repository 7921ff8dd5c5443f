// What the parts of the library share. A name that begins with two underscores cannot clash with a program's.
#pragma once
#include <bits/intrinsics.h>
#include <bits/machine.h>
#include <bits/wide.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define ALIGN_UP(value, alignment) (((value) + (alignment) - 1) / (alignment) * (alignment))
#define IS_DIGIT(character) ((unsigned)((character) - '0') < 10)
#define IS_SPACE(character) ((character) == ' ' || (unsigned)((character) - '\t') < 5)

// Sets errno, and has the value that the caller returns.
#define FAIL(error, result) (errno = (error), (result))

// The body of a variadic function that passes its `arguments` on to another.
#define RETURN_WITH_ARGUMENTS(last, call) \
    va_list arguments;                    \
    va_start(arguments, last);            \
    int result = (call);                  \
    va_end(arguments);                    \
    return result

#define LONGEST_UTF8 4
#define IS_UTF8_CONTINUATION(byte) (((byte) & 0xc0) == 0x80)

// What the stubs of brk and fork note down, as the kernel cannot be asked.
extern char *__break;
extern bool __has_forked;

// Ends the program with SIGABRT. The user is told the reason, unless it is empty.
_Noreturn void __abort_because(const char *reason);

// The value of a digit in any base up to 36, or 36 if the character is not one.
int __digit_value(int character);

// Reads the digits of a width or the like, and moves past them. None give 0, and too many INT_MAX.
int __parse_count(const char **text);

// Stores into an integer of this many bytes.
void __store_integer(void *target, int size, long value);

// Returns how many bytes it wrote, or (size_t)-1 if the value is not a character.
size_t __encode_utf8(char *bytes, wchar_t wide);

// As mbrtowc, whatever the locale.
size_t __decode_utf8(wchar_t *wide, const char *bytes, size_t count, mbstate_t *state);

void __flush_at_exit(void);
