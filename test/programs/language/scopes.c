/* Shadowing, the separate name spaces, and static and external storage. */
#include <stdio.h>

typedef int T;
enum colour { RED, GREEN = 5, BLUE, LAST = BLUE * 2 - 20 };
int x = 1, tentative;
int tentative;
struct x { int x; };

static int count(void) { static int calls = 10; return calls++; }
static int other(void) { static int calls; return --calls; }

int main(void) {
    int x = 2;
    {
        struct x y = {x};
        int x = 3;
        T T = 4;
        printf("%d %d %d", x, y.x, T);
        {
            extern int x;
            enum { RED = 9 };
            printf(" %d %d\n", x, RED);
        }
    }
    for (T x = 7; x < 8; x++) {
        struct x { char bytes[3]; };
        printf("%d %zu\n", x, sizeof(struct x));
    }
    goto x;
x:
    count(), other();
    register enum colour colour = BLUE;
    printf("%d %d %d %d %d %d %s\n", x, count(), other(), tentative, colour, LAST, __func__);
    return 0;
}
