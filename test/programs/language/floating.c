/* float and double: rounding, conversions, comparisons, infinities and NaN. */
#include <stdio.h>

static float half(float x) { return x / 2; }

int main(void) {
    float f = 0.1f, sum = 0;
    double d = 0.1, zero = 0, big = 1e19, nan = zero / zero;
    long odd = (1l << 60) + (1l << 36) + 1;
    unsigned long top = -1;
    unsigned u = 4000000000u;
    int i = 7;
    char c = 10;

    for (int n = 0; n < 1000; n++) sum += f;
    printf("%.9g %.17g %.17g %d\n", sum, d + 0.2, (double)f, f == d);
    printf("%g %g %g %g\n", 1 / zero, -1 / zero, -zero, half(i));
    printf("%f %f %d %d %d\n", nan, -nan, nan == nan, nan != nan, !nan);
    printf("%d %d %d %d\n", nan < d, nan >= d, !(nan > d), !(nan <= d));
    printf("%d %d %d\n", -zero ? 1 : 0, d && f, zero || -zero);
    printf("%.0f %.0f %.0f %.0f %.0f\n", (float)odd, (double)odd, (double)top, (float)top, (float)u);
    printf("%d %d %lu %u %ld\n", (int)(d * 29), (int)(d * -29), (unsigned long)big, (unsigned)(big / 3e9), (long)(-big / 7));
    i *= 1.5, c /= 0.3, f++, --d, u -= 0.5;
    printf("%d %d %g %g %u\n", i, c, f, d, u);
    printf("%g", f--);
    printf(" %.9g %g %g\n", f, 0x1.8p3, i > 5 ? 1 : 2.5);
    f = 1e30f;
    printf("%g %g %zu\n", f * f, f * (double)f, sizeof(f * 2));
    long double wide = 2.5L;
    printf("%.2Lf\n", wide * wide);
    return 0;
}
