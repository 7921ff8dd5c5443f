/* Promotions, wrapping, division and shifts at every width. */
#include <limits.h>
#include <stdio.h>

int main(void) {
    char c = 127;
    unsigned char byte = 255;
    short s = -32768;
    unsigned short word = 65535;
    unsigned u = 4000000000u;
    int negative = -7, two = 2;
    _Bool flag = 0;

    c++, byte++, s--, word += 2;
    printf("%d %d %d %d\n", c, byte, s, word);
    printf("%d %d %d %d\n", negative / two, negative % two, -negative / -two, -negative % -two);
    printf("%u %u %u %d\n", u / 7, u % 7, u + u, u > negative);
    printf("%d %u %d\n", negative >> 1, (unsigned)negative >> 1, two << 29);
    printf("%d %d %d\n", ~byte, -word, sizeof(c + c) == sizeof(int));
    printf("%d %d %ld\n", (signed char)u, (unsigned short)negative, (long)negative + u);
    byte = 200;
    byte >>= 1, byte *= 3, c /= -1, s ^= 0x8001;
    printf("%d %d %d\n", byte, c, s);
    printf("%d %d %d\n", c = 300 + two, byte = negative, word = negative);
    flag += 2;
    printf("%d", flag);
    flag--;
    printf(" %d", flag);
    flag--;
    printf(" %d %d %d\n", flag, (_Bool)(u << 8 << 16), (_Bool)0.25);
    printf("%d %d %d\n", INT_MIN < negative, negative <= INT_MAX, two >= 32768);
    printf("%d %d %d %d\n", 'a', '\377', '\x7f', '\0');
    printf("%zu %zu %zu %zu\n", sizeof 2147483647, sizeof 2147483648, sizeof 0x80000000, sizeof 1ull);
    return 0;
}
