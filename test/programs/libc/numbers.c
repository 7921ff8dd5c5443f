#include <byteswap.h>
#include <endian.h>
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sys/sysmacros.h>

static void integer(const char *text, int base) {
    char *end;
    errno = 0;
    long value = strtol(text, &end, base);
    printf("\"%s\" in %d: %ld [%s] %d", text, base, value, end, errno);
    errno = 0;
    unsigned long magnitude = strtoul(text, NULL, base);
    printf(", %lu %d\n", magnitude, errno);
}

static void real(const char *text) {
    char *end;
    errno = 0;
    double value = strtod(text, &end);
    printf("\"%s\": %a [%s] %d", text, value, end, errno);
    errno = 0;
    float single = strtof(text, NULL);
    printf(", %a %d\n", single, errno);
}

int main(void) {
    integer("  -42abc", 10), integer("+", 10), integer("0x1F", 0), integer("0x", 16), integer("0xg", 0);
    integer("0755", 0), integer("089", 0), integer("zZ", 36), integer("102", 2), integer("", 10), integer("- 1", 10);
    integer("9223372036854775807", 10), integer("9223372036854775808", 10), integer("-9223372036854775808", 10);
    integer("-9223372036854775809", 10), integer("18446744073709551615", 10), integer("18446744073709551616x", 10);
    real("0.1"), real(" -1.5e3x"), real("1e"), real("1e+"), real(".e1"), real("-0"), real("000.00100"), real("1.2.3");
    real("1e39"), real("1e309"), real("1e-46"), real("1e-310"), real("1e-400"), real("1e99999999999"), real("0e999");
    real("0x1.8p1"), real("0X.1"), real("0x"), real("0x1p-1074"), real("0x1.00000000000008000001p0"), real("0x1p2000");
    real("INF"), real("-infinity"), real("infinit"), real("nan"), real("-nan(x)y"), real("nan("), real("x");
    real("9007199254740993"), real("9007199254740993.00000000000000000001"), real("1.00000005960464477539062500001");
    printf("%d %ld %lld %g\n", atoi(" 12x"), atol("-9000000000"), atoll("x"), atof("2.5e-1"));

    div_t quotient = div(-7, 2);
    printf("%d %d %ld %d %ld %jd\n", quotient.quot, quotient.rem, ldiv(7, -2).rem, abs(-3), labs(-4), imaxabs(-5));
    printf("%x %x %lx %x\n", htobe16(0x1234), be32toh(0x12345678), bswap_64(0x0102030405060708), htole32(1));
    unsigned long device = makedev(300, 70000);
    printf("%lx %lx %u %u\n", makedev(1, 3), device, major(device), minor(device));
    printf("%d %d %d %d\n", MIN(2, 3), MAX(2, 3), howmany(10, 4), roundup(10, 4));
    printf("%d %d %u %ld %zu %ld %d\n", CHAR_MIN, SHRT_MAX, UINT_MAX, INT_FAST16_MAX, SIZE_MAX, PTRDIFF_MIN, PATH_MAX);
    printf("%a %a %a %a %a %a\n", FLT_MIN, FLT_MAX, FLT_EPSILON, DBL_MIN, DBL_MAX, DBL_EPSILON);
    for (unsigned long bits = 6; bits < 1UL << 60; bits *= 4100)
        printf("%d %d %d %d\n", __builtin_popcountl(bits), __builtin_clzl(bits), __builtin_ctzl(bits),
               __builtin_parityl(bits));
}
