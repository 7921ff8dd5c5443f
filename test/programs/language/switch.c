/* Dense, sparse and wide switches, case ranges, and cases inside loops. */
#include <limits.h>
#include <stdio.h>

static int dense(int n) {
    int result = 0;
    switch (n) {
    case -2: result += 1;
    case -1: result += 2; break;
    default: result = 90;
    case 0: result += 4; break;
    case 2 ... 4: return 7;
    case 5: switch (result) { case 0: result = 50; break; } result++; break;
    case 7: result = 8;
    }
    return result;
}

static int sparse(unsigned n) {
    switch (n) {
    case 1: return 1;
    case 100: return 2;
    case 40000 ... 50000: return 3;
    case INT_MAX: return 4;
    case 0x80000000: return 5;
    case UINT_MAX: return 6;
    }
    return 0;
}

static int wide(long n) {
    switch (n) {
    case LONG_MIN: return 1;
    case -1: return 2;
    case 1: return 3;
    case 0xffffffff: return 4;
    case 1l << 32 ... (1l << 32) + 5: return 5;
    default: return 0;
    }
}

static void copy(char *to, const char *from, int count) {
    int turns = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3: *to++ = *from++;
    case 2: *to++ = *from++;
    case 1: *to++ = *from++; } while (--turns > 0);
    }
}

int main(void) {
    char text[16] = "";
    for (int n = -3; n < 9; n++) printf("%d ", dense(n));
    printf("%d %d\n", dense(INT_MIN), dense(INT_MAX));
    long samples[] = {0, 1, 100, 39999, 45000, 50001, INT_MAX, 0x80000000, 0xffffffff, -1, (1l << 32) + 1, LONG_MIN};
    for (int i = 0; i < 12; i++) printf("%d%d ", sparse(samples[i]), wide(samples[i]));
    copy(text, "abcdefghijk", 7);
    for (char *p = text; *p; p++) {
        switch (*p) {
        case 'a': case 'e': continue;
        case 'c': *p = 'C';
        }
        putchar(*p);
    }
    putchar('\n');
    return 0;
}
