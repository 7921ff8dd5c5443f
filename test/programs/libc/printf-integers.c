#define _GNU_SOURCE
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    const char *flags[] = {"", "-", "+", " ", "#", "0", "-0", "+0", "#0", "-#", "+ "};
    const char *amounts[] = {"", "6", ".0", ".3", "8.5"};
    int values[] = {0, 42, -42, INT_MIN};
    for (int f = 0; f < 11; f++)
        for (int a = 0; a < 5; a++) {
            for (const char *letter = "duoxX"; *letter; letter++)
                for (int v = 0; v < 4; v++) {
                    char format[20];
                    sprintf(format, "[%%%s%s%c]", flags[f], amounts[a], *letter);
                    printf(format, values[v]);
                }
            putchar('\n');
        }
    printf("%hhd %hhu %hd %hu %ld %lu %lld %llx %zu %zd %jd %td\n", 200, -1, 70000, -1, LONG_MIN, ULONG_MAX, LLONG_MAX,
           -1LL, sizeof(long), (ssize_t)-1, INTMAX_MIN, (char *)8 - (char *)0);
    printf("%" PRId64 " %" PRIx32 " %" PRIu8 " %b %#b %'d\n", INT64_C(1) << 40, UINT32_MAX, UINT8_MAX, 10, 5, 1234567);
    printf("[%p] [%10p] [%-10p] [%p] [%12p]\n", NULL, NULL, NULL, (void *)0x1234, (void *)0xbeef);
    printf("[%s] [%.3s] [%8s] [%-8s] [%8.2s] [%05s]\n", "text", "text", "text", "text", "text", "ab");
    printf("[%s] [%.3s] [%8s] [%c] [%3c] [%-3c] [%%]\n", (char *)NULL, (char *)NULL, (char *)NULL, 'a', 'b', 'c');
    printf("[%*d] [%*d] [%.*d] [%.*d] [%*.*s]\n", 5, 1, -5, 2, 3, 3, -1, 4, 6, 2, "abc");
    printf("%2$s %1$s %2$s %3$*4$d %5$.*4$f\n", "one", "two", 3, 4, 0.5);
    errno = ENOENT;
    printf("%m|%.6m|%y|100% sure\n", "x");

    int count;
    long long_count;
    printf("abc%ndef%ln\n", &count, &long_count);
    printf("%d %ld\n", count, long_count);

    char small[6];
    printf("%d", snprintf(small, sizeof small, "%s-%5d", "abcd", 7));
    printf(" %s %d %d\n", small, snprintf(NULL, 0, "%300d", 1), snprintf(small, 1, "x"));
    char grown[40] = "start";
    sprintf(grown, "%s and more", grown);
    puts(grown);
    char *text;
    printf("%d", asprintf(&text, "%3000d|%-3000s|", 1, "a"));
    printf(" %zu\n", strlen(text));
    printf(" %d\n", printf("%.1100s%1100s", text + 2000, "x"));
    free(text);
    fflush(stdout);
    dprintf(1, "%s %d\n", "direct", 1);
    printf(" %d\n", printf("ends in %"));
}
