/* Bit-fields: layout, signs, wrapping and the value of an assignment. */
#include <stdio.h>
#include <string.h>

struct flags { unsigned a : 1, b : 3; int c : 5; unsigned : 0; unsigned d : 32; _Bool e : 1; signed char f : 4; };
struct wide { unsigned long low : 20; long middle : 40; unsigned long high : 64; };
struct __attribute__((packed)) header { unsigned char version : 4, length : 4; unsigned offset : 13, more : 3; };
static struct flags preset = {1, 5, -3, 4000000000u, 2, -8};

static void dump(const void *object, size_t size) {
    for (size_t i = 0; i < size; i++) printf("%02x", ((const unsigned char *)object)[i]);
    putchar('\n');
}

int main(void) {
    struct flags f = preset, *p = &f;
    int nine = 9;
    dump(&preset, sizeof preset);
    printf("%d %d %d %u %d %d\n", f.a, f.b, f.c, f.d, f.e, f.f);
    printf("%d %d %d\n", p->b = nine, p->c = nine * 2, f.a - 2 < 0);
    printf("%d", f.b--);
    printf(" %d", --f.b);
    printf(" %d", f.c *= 3);
    f.e = nine - 1, f.f--, f.a ^= 1;
    printf(" %d %d %d\n", f.e, f.f, f.a);

    struct wide w;
    memset(&w, 0, sizeof w);
    w.low = -nine, w.middle = -(1l << 38), w.high = -1;
    w.middle += nine;
    printf("%x %ld %lx\n", w.low, (long)w.middle, w.high);
    dump(&w, sizeof w);
    struct header h = {4, 5, .more = 2};
    h.offset = 0x1234;
    dump(&h, sizeof h);
    return 0;
}
