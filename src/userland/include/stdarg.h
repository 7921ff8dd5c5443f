// Functions with a variable number of arguments.
#pragma once

typedef __builtin_va_list va_list;

#define va_start(arguments, last) __builtin_va_start(arguments, last)
#define va_arg(arguments, type) __builtin_va_arg(arguments, type)
#define va_end(arguments) __builtin_va_end(arguments)
#define va_copy(copy, arguments) __builtin_va_copy(copy, arguments)
