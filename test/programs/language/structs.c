/* Structures as values: assigned, passed, returned and chosen, at sizes that travel in different ways. */
#include <stdarg.h>
#include <stdio.h>

typedef struct { char c[3]; } tiny;
typedef struct { int x, y; } point;
typedef struct { point from, to; double weight; } edge;
typedef struct { long values[700]; char tail; } large;

static tiny shout(tiny t) { t.c[0] -= 32; return t; }
static point plus(point a, point b) { a.x += b.x, a.y += b.y; return a; }
static edge reverse(edge e) { return (edge){e.to, e.from, -e.weight}; }
static large grow(large l, int times) {
    l.values[699]++, l.tail++;
    return times ? grow(l, times - 1) : l;
}

static double total(int count, ...) {
    va_list list;
    double sum = 0;
    va_start(list, count);
    while (count--) {
        sum += va_arg(list, point).y;
        sum += va_arg(list, edge).weight;
        sum += va_arg(list, tiny).c[2];
    }
    va_end(list);
    return sum;
}

int main(void) {
    tiny t = {"abc"};
    point p = {1, 2}, q, r, path[3] = {0};
    edge e = {{1, 2}, {3, 4}, 0.5}, (*turn)(edge) = reverse;
    static large l = {.tail = 'a'};

    printf("%.3s %.3s\n", shout(t).c, t.c);
    r = q = plus(plus(p, p), plus(p, e.to));
    printf("%d %d %d %d\n", p.x, q.x, r.y, (p.x > 0 ? q : p).y);
    e = turn(e);
    printf("%d %d %g %d\n", e.from.x, e.to.y, e.weight, reverse(reverse(e)).from.y);
    large m = grow(l, 4);
    printf("%ld %c %ld %c\n", m.values[699], m.tail, l.values[699], (l = m).tail);
    int i = 0;
    path[i++] = p, path[i++] = (q, r);
    p = (point){p.y, p.x};
    printf("%d %d %d %d %d\n", path[0].y, path[1].x, path[2].x, p.x, p.y);
    printf("%g\n", total(2, p, e, t, q, reverse(e), shout(t)));
    return 0;
}
