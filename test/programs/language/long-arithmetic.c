/* 64-bit arithmetic, as hashes, generators and modular powers use it. */
#include <stdint.h>
#include <stdio.h>

static uint64_t state = 88172645463325252ull;

static uint64_t next(void) {
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

static long long power(long long base, long long exponent, long long modulus) {
    long long result = 1;
    for (; exponent; exponent >>= 1, base = base * base % modulus)
        if (exponent & 1) result = result * base % modulus;
    return result;
}

int main(void) {
    uint64_t hash = 14695981039346656037ull, factorial = 1;
    for (const char *p = "the quick brown fox"; *p; p++) hash = (hash ^ *p) * 1099511628211ull;
    for (int i = 2; i <= 25; i++) factorial *= i;
    printf("%lx %lu %lld\n", hash, factorial, power(2, 1000000000000000000, 1000000007));

    /* Operands of every length reach each way of dividing. */
    for (int bits = 0; bits < 64; bits += 7) {
        uint64_t sum = 0;
        for (int i = 0; i < 320; i++) {
            uint64_t a = next() >> i % 64, b = next() >> bits | 1;
            int64_t x = i & 64 ? -a : a, y = i & 128 ? -b : b;
            sum = sum * 31 + a / b + a % b * 3 + x / y * 5 + x % y * 7 + x * y;
            sum += (x >> bits) + (a << i % 64) + (x < y) + 2 * (a <= b) + 4 * (x >= y) - (~x & -y);
        }
        printf("%2d %016lx\n", bits, sum);
    }
    long edge = 0xffffffff;
    printf("%lx", ++edge);
    printf(" %d %lx\n", !edge, edge - 1);
    return 0;
}
