/* After longjmp, locals have their latest values, as they do under gcc -O0. */
#include <setjmp.h>
#include <stdio.h>

static jmp_buf outer, inner;

static void fail(int depth, int code) {
    char scratch[depth + 100];
    scratch[0] = code;
    if (depth == 0) longjmp(code == 3 ? outer : inner, scratch[0]);
    fail(depth - 1, code);
}

int main(void) {
    int attempts = 0;
    double spent = 0;
    if (setjmp(outer)) {
        printf("gave up after %d, %g\n", attempts, spent);
        return 0;
    }
    switch (setjmp(inner)) {
    case 0: puts("first"); break;
    case 1: puts("one"); break;
    default: puts("more");
    }
    spent += 0.5;
    fail(200, attempts++);
}
