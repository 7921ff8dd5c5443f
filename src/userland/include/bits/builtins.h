// Functions that the compiler expects the library to have.
#pragma once

int __script_spawn(const char *name);
void __script_wait(void);

int __builtin_popcount(unsigned int bits);
int __builtin_popcountl(unsigned long bits);
int __builtin_popcountll(unsigned long long bits);
int __builtin_parity(unsigned int bits);
int __builtin_parityl(unsigned long bits);
int __builtin_parityll(unsigned long long bits);
int __builtin_clz(unsigned int bits);
int __builtin_clzl(unsigned long bits);
int __builtin_clzll(unsigned long long bits);
int __builtin_ctz(unsigned int bits);
int __builtin_ctzl(unsigned long bits);
int __builtin_ctzll(unsigned long long bits);
unsigned short __builtin_bswap16(unsigned short value);
unsigned int __builtin_bswap32(unsigned int value);
unsigned long __builtin_bswap64(unsigned long value);
