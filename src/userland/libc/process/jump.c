// The other half of setjmp, which the CPU does by itself.
#include "../internal.h"
#include <setjmp.h>

void longjmp(jmp_buf place, int value) {
    __cpu_longjmp(place, value);
    __builtin_unreachable();
}

void _longjmp(jmp_buf place, int value) {
    longjmp(place, value);
}
