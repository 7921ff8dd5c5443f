// Jumps that also put back the signal mask, as leaving a handler calls for.
#include <setjmp.h>
#include <signal.h>

long *__save_mask(sigjmp_buf place, int saves_mask) {
    place->__has_mask = saves_mask;
    if (saves_mask)
        sigprocmask(SIG_BLOCK, NULL, &place->__mask);
    return place->__registers;
}

void siglongjmp(sigjmp_buf place, int value) {
    if (place->__has_mask)
        sigprocmask(SIG_SETMASK, &place->__mask, NULL);
    longjmp(place->__registers, value);
}
