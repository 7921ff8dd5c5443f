// Jumps out of functions.
#pragma once
#include <bits/machine.h>

typedef long jmp_buf[__JMP_BUF_WORDS];

int __cpu_setjmp(long *buffer);
_Noreturn void longjmp(jmp_buf place, int value);
_Noreturn void _longjmp(jmp_buf place, int value);

#define setjmp(place) __cpu_setjmp(place)
#define _setjmp(place) __cpu_setjmp(place)
