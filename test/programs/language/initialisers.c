/* Designators, elided braces, strings, addresses as constants, and compound literals. */
#include <stdio.h>

struct node { int id; struct node *next; char name[6]; };
struct shape { struct { int x, y; } corners[2]; union { int side; float radius; } size; };

extern struct node ring[];
struct node ring[] = {{1, ring + 1, "one"}, {2, &ring[2], {'t', 'w', 'o'}}, {.name = "three!", .next = ring, .id = 3}};
int sparse[] = {[4] = 1, 2, [1] = 3, [7 ... 9] = 4}, *inner = &sparse[5], *literal = (int[]){7, 8, 9} + 1;
const char *tail = "a string" + 2, *const names[] = {"x", "y" "z"};
char *member = &ring[1].name[1];
double ratios[2][2] = {1 / 2, 1 / 2., 'a'};
long distance = sizeof ring / sizeof *ring;

static int sum(const int *values, int count) { return count ? *values + sum(values + 1, count - 1) : 0; }
static void dirty(void) { volatile char junk[2000]; for (int i = 0; i < 2000; i++) junk[i] = -1; }

static void locals(int n) {
    struct shape a = {1, 2, 3, n, 5}, b = {.corners[1].y = n, {.radius = 1.5f}}, c = {.corners = {[1] = {n}}};
    struct shape copies[] = {a, b};
    int many[100] = {n, [50] = n + 1}, scalar = {n};
    char padded[10] = "hi", exact[2] = "hi", sized[] = {"hey"}, rows[][3] = {"a", "bc"};
    printf("%d %d %d %g %d %d\n", a.corners[1].y, a.size.side, b.corners[0].x, copies[1].size.radius, c.corners[1].x, c.size.side);
    printf("%d %d %d %.2s %zu %s\n", sum(many, 100), scalar, padded[9], exact, sizeof sized, rows[1]);
}

int main(void) {
    struct node *at = ring;
    for (int i = 0; i < 4; i++, at = at->next) printf("%d %.6s, ", at->id, at->name);
    printf("%zu %d %d %d\n", sizeof sparse, sum(sparse, 10), *inner, *literal);
    printf("%s %s %s %g %g %g %ld\n", tail, names[1], member, ratios[0][1], ratios[1][0], ratios[1][1], distance);
    dirty();
    locals(4);
    for (int i = 0; i < 3; i++) {
        int *fresh = (int[3]){i};
        fresh[2] += 5;
        printf("%d %d ", sum(fresh, 3), ++(int){i});
    }
    putchar('\n');
    return 0;
}
