// The program break: the end of the heap, which begins on the page after the program's data.
#include "../internal.h"
#include <unistd.h>

extern char _end[];

char *__break;

void *sbrk(intptr_t increment) {
    if (!__break)
        __break = (char *)ALIGN_UP((size_t)_end, __PAGE_SIZE);
    char *old_break = __break;
    if (increment != 0 && brk(old_break + increment) < 0)
        return (void *)-1;
    return old_break;
}

int getpagesize(void) {
    return __PAGE_SIZE;
}
