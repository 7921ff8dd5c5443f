/* Expressions and functions that need more registers than a frame has. */
#include <stdio.h>

#define NEST4(x) (id(n++ % 1) + n / 1000 * 3 + 7 - (id(2) * (id(3) ^ (v[id(1)] + x))))
#define CALL4(x) mix(id(1), mix(mix(id(2), mix(x, 3, id(4)), 5), id(6), 7), id(8))
#define SUM4(x) (v[0] * 1.5 + (v[1] * 0.5 - (v[2] / 4.0 + (v[3] > 0 && v[0] < 9 ? x : 0))))
#define TIMES4(f, x) f(f(f(f(x))))
#define TIMES8(f, x) TIMES4(f, TIMES4(f, x))
#define TEN(p) p##0 = 1, p##1 = p##0 + 1, p##2 = p##1 + 1, p##3 = p##2 + 1, p##4 = p##3 + 1, \
               p##5 = p##4 + 1, p##6 = p##5 + 1, p##7 = p##6 + 1, p##8 = p##7 + 1, p##9 = p##8 + 1

static unsigned long v[4] = {1, 2, 3, 4};
static unsigned id(unsigned x) { return x; }
static unsigned long mix(unsigned long a, unsigned b, unsigned long c) { return a * 31 + b * 7 + c; }

int main(void) {
    long TEN(a), TEN(b), TEN(c), TEN(d);
    char TEN(e);
    double TEN(f);
    int n = 0, array[a3];
    printf("%lu\n", TIMES8(NEST4, a9));
    printf("%lu\n", TIMES8(CALL4, d9));
    printf("%g\n", TIMES8(SUM4, f9));
    for (n = 0; n < 3; n++) v[n] = TIMES8(CALL4, n) + TIMES8(CALL4, 1) + TIMES8(CALL4, 2);
    printf("%lu\n", v[2]);
    e9 *= 20, f3++, d8 <<= 40, array[2] = e9--;
    printf("%d %ld %ld %ld %d %g %d\n", n, b9, c9, d8, e9, f3, array[2]);
    return 0;
}
