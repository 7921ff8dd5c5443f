/* Pointer arithmetic with every kind of index and element. */
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

struct triple { int a, b, c; };
int grid[3][5];

static void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }
static void bump(char *c, short *s, double *d) { ++*c, --*s, *d *= 2; }

int main(void) {
    int v[8] = {0, 10, 20, 30, 40, 50, 60, 70}, *p = v + 4, i = -2, x = 1, y = 2;
    long l = -3;
    unsigned u = 2;
    size_t z = 1;
    signed char tiny = -1;
    struct triple t[4] = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {10, 11, 12}}, *q = t + 3;

    printf("%d %d %d %d %d %d\n", p[i], p[l], p[u], p[z], p[tiny], 2[p]);
    printf("%d %d %d %d\n", *(p - i), *(p - u), p[i + 1], (p + i)[l + 4]);
    printf("%d %d %d %td %td\n", q[i].b, q[l].c, (q - z)->a, q - t, t - q);
    printf("%d", *p++);
    printf(" %d", *--p);
    printf(" %d", (*p)++);
    p -= 3, p += u;
    printf(" %d %d %d %d\n", v[4], *p, p < v + 8, p >= &v[4]);

    for (int row = 0; row < 3; row++)
        for (size_t column = 0; column < 5; column++) grid[row][column] = 10 * row + column;
    int (*rows)[5] = grid + 1, **indirect = &p;
    printf("%d %d %d %zu\n", rows[1][u], (*rows)[4], **indirect, sizeof *rows);

    char c = 127;
    short s = 0;
    double d = 1.25;
    swap(&x, &y);
    bump(&c, &s, &d);
    printf("%d %d %d %d %g\n", x, y, c, s, d);

    /* A pointer keeps all 64 bits, whatever it points at. */
    char *far = (char *)0x123456789abcdef0, *none = (char *)-1;
    void *bytes = v;
    printf("%lx %lx %d\n", (uintptr_t)(far + i), (uintptr_t)((int *)far + l), none + 1 == NULL);
    printf("%d %zu %zu\n", *(int *)(bytes + 8), offsetof(struct triple, c), (size_t) & ((struct triple *)0)[2].b);

    /* These straddle a page. */
    static char pages[3 * 4096];
    char *edge = (char *)(((uintptr_t)pages + 8191) & ~4095ul);
    *(long *)(edge - 3) = 0x8877665544332211;
    printf("%lx %x %d\n", *(long *)(edge - 3), *(int *)(edge - 1), *(short *)(edge + 3));
    return 0;
}
