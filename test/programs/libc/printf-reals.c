#include <float.h>
#include <math.h>
#include <stdio.h>

int main(void) {
    double values[] = {0, -0.0, 1, 0.5, 1.5, 2.5, -0.05, 0.15, 0.25, 0.35, 9.995, 9.9999999, 99999.95, 123456789,
                       1e-4, 0.00009999999, 1e-5, 1e15, 1e21, 1.0 / 3, 100000, DBL_MIN, 5e-324, INFINITY, -INFINITY, NAN};
    const char *formats[] = {"%f", "%.0f", "%.1f", "%#.0f", "%+010.2F", "%-9.2f", "%e", "%.0e", "%#.0E", "% 012.2e",
                             "%g", "%.0g", "%.3G", "%#.3g", "%.17g", "%010g", "%a", "%.0a", "%.2A", "%#.0a", "%014.1a"};
    for (size_t v = 0; v < sizeof values / sizeof *values; v++) {
        for (size_t f = 0; f < sizeof formats / sizeof *formats; f++) {
            printf(formats[f], values[v]);
            putchar('|');
        }
        putchar('\n');
    }
    printf("%f\n%.60f\n%.40e\n%.20a\n", DBL_MAX, 0.1, 1e23, 0.1);
    printf("%Lf %lf %.10f %Lg\n", 1.5L, 2.5, 0.1f, 1e10L);

    unsigned long state = 1, sum = 0;
    for (int round = 0; round < 2000; round++) {
        state = state * 6364136223846793005UL + 1442695040888963407UL;
        double value = ldexp((double)(state >> 44), (int)(state >> 8 & 63) - 45);
        int precision = state >> 20 & 15;
        char text[200];
        snprintf(text, sizeof text, "%.*f %.*e %.*g %.*a", precision, value, precision, value, precision, value,
                 precision, value);
        for (char *next = text; *next; next++)
            sum = sum * 31 + *next;
    }
    printf("%lx\n", sum);
}
