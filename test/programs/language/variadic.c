/* Variadic functions, and calls with more arguments than there are registers. */
#include <stdarg.h>
#include <stdio.h>

#define TEN(n) n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n + 8, n + 9

struct pair { long first, second; };

static void show(const char *kinds, va_list list) {
    for (; *kinds; kinds++) {
        if (*kinds == 'i') printf("%d ", va_arg(list, int));
        if (*kinds == 'l') printf("%ld ", va_arg(list, long));
        if (*kinds == 'd') printf("%g ", va_arg(list, double));
        if (*kinds == 's') printf("%s ", va_arg(list, char *));
    }
    putchar('\n');
}

static void twice(float unused, const char *kinds, ...) {
    va_list list, copy;
    va_start(list, kinds);
    va_copy(copy, list);
    show(kinds, list);
    show(kinds, copy);
    va_end(copy);
    va_end(list);
}

static struct pair weigh(int count, ...) {
    struct pair result = {0, count};
    va_list list;
    va_start(list, count);
    for (int i = 1; i <= count; i++) result.first += i * va_arg(list, int);
    va_end(list);
    return result;
}

static double many(char a, long b, short c, double d, int e, float f, int g, int h, long i, int j, int k, int l, int m,
                   int n, int o, int p, signed char q, double r, struct pair s, float t) {
    return a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + 100 * q + 1000 * r + s.second * t;
}

int main(void) {
    char c = -5;
    int n = 1;
    twice(0, "idlsid", c, 1.5f, 1l << 40, "text", (short)70000, 2.25);
    printf("%ld\n", weigh(80, TEN(n), TEN(n * 2), TEN(3), TEN(4), TEN(weigh(1, n).first), TEN(6), TEN(7), TEN(c)).first);
    printf("%g\n", many(TEN(n), 11, 12, 13, 14, 15, 16, c, 0.5, weigh(0), 8));
    printf("%g\n", many(TEN(n), 11, 12, 13, 14, 15, 16, c, 0.5, weigh(2, 1, 1), 8));
    return 0;
}
