/* C as the older textbooks write it. */
#include <stdio.h>

static count = 3;
double scale();

add(a, b) { return a + b; }

char *skip(text, n)
register char *text;
char n;
{
    while (n--) text++;
    return text;
}

void main(argc, argv)
char **argv;
{
    auto i = 2;
    unsigned *mismatched = &i;
    int (*any)() = add;
    printf("%d %s %g %d\n", any(count, *mismatched), skip("old style", 256 + 4), scale(1.5f, 4), later(argc));
    printf("%d\n", (int)strlen(strchr("implicit", 'l')));
    exit(0);
}

double scale(x, by)
float x;
short by;
{
    return x * by;
}

later(n) { return -n; }
