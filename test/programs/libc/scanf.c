#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void integers(const char *text, const char *format) {
    int first = -7, second = -7;
    int count = sscanf(text, format, &first, &second);
    printf("\"%s\" by \"%s\": %d, %d %d\n", text, format, count, first, second);
}

static void words(const char *text, const char *format) {
    char first[40] = "?", second[40] = "?";
    int count = sscanf(text, format, first, second);
    printf("\"%s\" by \"%s\": %d, [%s] [%s]\n", text, format, count, first, second);
}

static void real(const char *text) {
    double value = -7;
    char rest[20] = "";
    int count = sscanf(text, "%lf%s", &value, rest);
    printf("\"%s\": %d, %g [%s]\n", text, count, value, rest);
}

int main(void) {
    integers("12 34", "%d%d"), integers("12,34", "%d ,%d"), integers("12;34", "%d,%d"), integers("", "%d");
    integers("  ", "%d"), integers("x", "%d"), integers("-", "%d"), integers("5", "%d %d"), integers("5", "%*d %d");
    integers("12345", "%2d%2d"), integers("0x1f 017", "%i %i"), integers("ff 17", "%x %o"), integers("0x", "%x%n");
    integers("-1 +2", "%u %u"), integers("08", "%i%d"), integers("99999999999", "%d"), integers("5 %6", "%d%%%d");
    integers("ab 3", "ab%n %d"), integers("1 2", "%2$d %1$d"), integers("", "a"), integers("b", "a"), integers("", "");
    words("one two", "%s%s"), words("abcdef", "%3s%2c"), words(" x", "%c%c"), words(" x", " %c");
    words("key=some value", "%[^=]=%[^\n]"), words("ab12", "%[a-z]%[0-9]"), words("]-a", "%[]-]%s");
    words("12", "%[a-z]"), words("", "%s"), words("año uno", "%s %s");
    real("1.5"), real("-.5e2x"), real("1e"), real("1e+z"), real("."), real("0x1.8p1"), real("inf"), real("infinity!");
    real("NaN"), real("3,14"), real("5."), real("in"), real("007");

    char byte, *allocated;
    short half;
    long whole;
    float single;
    void *pointer;
    int count = sscanf("300 70000 9000000000 0.1 0x10 a-long-word-that-needs-more-room-than-at-first",
                       "%hhd %hd %ld %f %p %ms", &byte, &half, &whole, &single, &pointer, &allocated);
    printf("%d: %d %d %ld %.10f %p %s\n", count, byte, half, whole, single, pointer, allocated);
    free(allocated);

    int number;
    while ((count = scanf("%d", &number)) != EOF)
        count == 1 ? printf("number %d\n", number) : printf("skipped %c\n", getchar());
    printf("%d\n", feof(stdin));
}
