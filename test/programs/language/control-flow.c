/* Loops, jumps and short circuits. */
#include <stdio.h>

static int say(int value) { printf("[%d]", value); return value; }

static int halvings(int n) {
    static int steps;
again:
    if (n > 1) { n /= 2, steps++; goto again; }
    return steps;
}

/* Counting loops whose counter, stride or limit changes on the way. */
static void count(int limit, int stride) {
    int i, *alias = &i;
    for (i = 0; i < limit; i++) {
        if (i == 1) limit += 3;
        if (i == 6) continue;
        printf("%d", i);
    }
    for (i = -2; i <= 9; i += stride) printf(" %d", i), stride++;
    for (i = 5; i < 5; i++) puts("never");
    for (i = 0; i < 10; ++i) printf(" %d", *alias += 2);
    for (i = 1; i < 100; i += i) printf(" %d", i);
    printf(" %d\n", i);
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
    count(5, 1);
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
