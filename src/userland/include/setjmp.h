// Jumps out of functions.
#pragma once
#include <bits/machine.h>
#include <bits/sigset.h>

typedef long jmp_buf[__JMP_BUF_WORDS];
typedef struct {
    jmp_buf __registers;
    int __has_mask;
    sigset_t __mask;
} sigjmp_buf[1];

long *__save_mask(sigjmp_buf place, int saves_mask);
_Noreturn void siglongjmp(sigjmp_buf place, int value);
int __cpu_setjmp(long *buffer);
_Noreturn void longjmp(jmp_buf place, int value);
_Noreturn void _longjmp(jmp_buf place, int value);

#define setjmp(place) __cpu_setjmp(place)
#define _setjmp(place) __cpu_setjmp(place)
#define sigsetjmp(place, saves_mask) __cpu_setjmp(__save_mask(place, saves_mask))
