// Counting and reversing bits: what gcc has built in.
#include <bits/builtins.h>
#include <strings.h>

// Adds neighbouring bits, then pairs, then nibbles; the multiplication adds the four bytes.
int __builtin_popcount(unsigned int bits) {
    bits = (bits & 0x55555555) + (bits >> 1 & 0x55555555);
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    bits = (bits & 0x0f0f0f0f) + (bits >> 4 & 0x0f0f0f0f);
    return bits * 0x01010101 >> 24;
}

int __builtin_popcountl(unsigned long bits) {
    return __builtin_popcount(bits) + __builtin_popcount(bits >> 32);
}

int __builtin_popcountll(unsigned long long bits) {
    return __builtin_popcountl(bits);
}

int __builtin_parity(unsigned int bits) {
    return __builtin_popcount(bits) % 2;
}

int __builtin_parityl(unsigned long bits) {
    return __builtin_popcountl(bits) % 2;
}

int __builtin_parityll(unsigned long long bits) {
    return __builtin_popcountl(bits) % 2;
}

// Subtracting one turns exactly the trailing zeros into ones.
int __builtin_ctz(unsigned int bits) {
    return __builtin_popcount(~bits & (bits - 1));
}

int __builtin_ctzl(unsigned long bits) {
    return __builtin_popcountl(~bits & (bits - 1));
}

int __builtin_ctzll(unsigned long long bits) {
    return __builtin_ctzl(bits);
}

// Smears the highest one to the right, which leaves only the leading zeros.
int __builtin_clz(unsigned int bits) {
    for (int shift = 1; shift < 32; shift *= 2)
        bits |= bits >> shift;
    return __builtin_popcount(~bits);
}

int __builtin_clzl(unsigned long bits) {
    return bits >> 32 ? __builtin_clz(bits >> 32) : 32 + __builtin_clz(bits);
}

int __builtin_clzll(unsigned long long bits) {
    return __builtin_clzl(bits);
}

unsigned short __builtin_bswap16(unsigned short value) {
    return value << 8 | value >> 8;
}

unsigned int __builtin_bswap32(unsigned int value) {
    return value << 24 | (value & 0xff00) << 8 | (value >> 8 & 0xff00) | value >> 24;
}

unsigned long __builtin_bswap64(unsigned long value) {
    return (unsigned long)__builtin_bswap32(value) << 32 | __builtin_bswap32(value >> 32);
}

int ffs(int bits) {
    return bits == 0 ? 0 : __builtin_ctz(bits) + 1;
}

int ffsl(long bits) {
    return bits == 0 ? 0 : __builtin_ctzl(bits) + 1;
}

int ffsll(long long bits) {
    return ffsl(bits);
}
