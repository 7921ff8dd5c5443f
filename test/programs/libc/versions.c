// strverscmp, on every pair of some awkward names.
#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>

int main(void) {
    const char *names[] = {"",   "000", "00", "01",  "010",   "09",    "0",   "1",    "9",   "10",  "a",
                           "a0", "a00", "a1", "a10", "a1.2b", "a1.10", "a9x", "a01x", "0a",  "00a", "1a", "19"};
    int count = sizeof names / sizeof *names;
    for (int row = 0; row < count; row++) {
        for (int column = 0; column < count; column++) {
            int order = strverscmp(names[row], names[column]);
            putchar(order < 0 ? '<' : order > 0 ? '>' : '=');
        }
        printf(" %s\n", names[row]);
    }
}
