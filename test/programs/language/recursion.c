/* A hundred thousand frames fit the stack. */
#include <stdio.h>

static long descend(int depth, long sum, const char *label) {
    int here = depth % 10;
    long below = depth == 0 ? sum : descend(depth - 1, sum + here, label);
    return below + here + *label;
}

static int odd(unsigned n);
static int even(unsigned n) { return n == 0 || odd(n - 1); }
static int odd(unsigned n) { return n != 0 && even(n - 1); }
static int ackermann(int m, int n) { return !m ? n + 1 : ackermann(m - 1, n ? ackermann(m, n - 1) : 1); }

int main(void) {
    printf("%ld %d %d\n", descend(100000, 0, "a"), even(150001), ackermann(2, 30));
    return 0;
}
