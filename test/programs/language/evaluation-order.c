/* C leaves these orders open, but programs that were only ever built with gcc count on gcc's. */
#include <stdio.h>

static int counter, slots[8];

static int next(void) { return ++counter; }
static int set(int *target) { return *target = 50; }

/* It forgets to return what the recursive call gave. */
static int find(int n) {
    if (n % 7 == 0) return n;
    find(n + 1);
}

int main(void) {
    int local = 1;
    printf("%d %d %d\n", next(), next(), next());
    printf("%d\n", next() * 10 - next());
    printf("%d\n", counter + next());
    printf("%d\n", counter - next());
    counter += next();
    printf("%d %d\n", counter, local + set(&local));
    counter = 0;
    slots[next()] = next();
    slots[next()] = next() + 1;
    for (int i = 0; i < 8; i++) printf("%d ", slots[i]);
    printf("%d\n", find(15));
    return 0;
}
