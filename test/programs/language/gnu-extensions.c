/* typeof, statement expressions, attributes and gcc's built-ins. */
#include <stdbool.h>
#include <stdio.h>

#define MAX(a, b) ({ typeof(a) first = (a); __typeof__(b) second = (b); first > second ? first : second; })
#define OR_RETURN(x) ({ int got = (x); if (got < 0) return got; got; })

struct pair { long a, b; };

extern int absent(void) __attribute__((weak));
__attribute__((constructor)) static void before(void) { puts("before"); }
__attribute__((constructor(200))) static void earlier(void) { puts("earlier"); }
__attribute__((destructor)) static void after(void) { puts("after"); }
static inline __attribute__((unused)) int doubled(int n) { return n * 100 + OR_RETURN(n); }
static int interpret(const char *code) {
    static const void *const actions[] = {&&add, &&twice, &&stop};
    void *first = &&begin;
    int total = -1;
    goto *first;
add:
    total++;
    goto *actions[*code++ - '0'];
twice:
    total *= 2;
    goto *actions[*code++ - '0'];
stop:
    return total;
begin:
    goto add;
}

static int counted(int n, int values[n++]) { return n; }
void *alloca(__SIZE_TYPE__ size);

int main(int argc, char **argv) {
    int i = 3;
    bool seen = argc;
    printf("%d %g\n", 10 + MAX(i++, 2) * 2, MAX(1.5, argc));
    printf("%d %d %d %d\n", i, doubled(4), doubled(-4), seen == true);
    printf("%ld %d\n", ({ struct pair p = {1, 2}; for (int n = 0; n < 3; n++) p.b *= 2; p; }).b, i ?: 9);
    printf("%d %d %d\n", absent ? absent() : -1, argv[1] == NULL, 0b101);
    if (__builtin_expect(i == 4, 1)) printf("%d %d\n", __builtin_popcount(i * 63), __builtin_ctzl(1ul << 10 * i));
    struct pair old = {b: 2, a: 1};
    __UINT16_TYPE__ *room = alloca(2 * sizeof *room);
    room[1] = -1;
    printf("%ld %ld %d\n", old.a, old.b, room[1]);
    printf("%d %d\n", ((int (__attribute__((unused)) *)(int))doubled)(1), counted(10, &i));
    puts(_Generic(1 ? (volatile int *)0 : (const void *)0, const volatile void *: "both", default: "one"));
    printf("%d\n", interpret("0011012"));
    return 0;
}
