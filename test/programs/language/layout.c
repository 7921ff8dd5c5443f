/* Sizes, offsets and alignments as on x86-64; unions, anonymous members and flexible arrays. */
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

struct mixed { char c; double d; short s; int i; char tail; };
struct __attribute__((packed)) packed { char c; long l; short s; };
struct value { int kind; union { long whole; struct { float x, y; }; unsigned char bytes[8]; }; };
struct text { short length; int data[]; };
static struct text fixed = {2, {7, 8}};
static _Alignas(256) char page[3];

_Static_assert(sizeof(struct mixed) == 32, "padding");

int main(void) {
    printf("%zu %zu %zu\n", offsetof(struct mixed, d), offsetof(struct mixed, i), alignof(struct mixed));
    struct packed p[2] = {{1, -2, 3}, {4, 1l << 40, -6}};
    p[1].l += p[0].l;
    printf("%zu %ld %d\n", sizeof p, p[1].l, p[1].s);

    struct value v = {.kind = 1, .x = 1.0f, .y = -2.0f};
    printf("%lx %x %zu\n", v.whole, v.bytes[3], offsetof(struct value, y));

    struct text *t = malloc(sizeof *t + 5 * sizeof(int));
    for (t->length = 0; t->length < 5; t->length++) t->data[t->length] = t->length * fixed.data[1];
    printf("%zu %d\n", sizeof *t, t->data[4]);

    char before = 1;
    alignas(64) int aligned[2] = {5, 6};
    alignas(32) short scalar = 7;
    scalar += aligned[before];
    printf("%d %d %d %d\n", (int)((uintptr_t)aligned % 64), (int)((uintptr_t)&scalar % 32), (int)((uintptr_t)page % 256), scalar);
    return 0;
}
