/* Loops, jumps and short circuits. */
#include <stdio.h>

static int say(int value) { printf("[%d]", value); return value; }

static int halvings(int n) {
    static int steps;
again:
    if (n > 1) { n /= 2, steps++; goto again; }
    return steps;
}

int main(void) {
    int i = 0, j;
    do {
        if (i % 2) continue;
        for (j = 0;; j++) {
            if (j > i) break;
            if (i * j == 24) goto done;
            putchar('0' + j);
        }
        putchar(' ');
    } while (++i < 100);
done:
    printf("%d %d %d\n", i, j, halvings(1000));
    goto inside;
    while (i < 9) {
        putchar('a');
    inside:
        putchar('b'), i++;
    }
    while (i--) ;
    if (i < 0) if (j < 0) puts("both"); else puts(" dangling");
    j = say(0) && say(1);
    j += say(2) || say(3);
    j += (say(0) || say(4)) && !(say(5) && say(0));
    say(0) ? (void)say(6) : (void)say(7);
    j = j > 1 ? j == 2 ? say(8) : say(9) : say(10);
    j = !j || j > 100 ? j : -j;
    printf(" %d %d\n", j, (say(11), 12));
    return 3;
}
