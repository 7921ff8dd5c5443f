/* Macros and conditionals. */
#include <stdio.h>

#define QUOTE(...) #__VA_ARGS__
#define EXPANDED(...) QUOTE(__VA_ARGS__)
#define JOIN(a, b) a##b
#define LOG(format, ...) printf(format "\n", ##__VA_ARGS__)
#define self (1 + self)
#define ping(x) pong(x + 1)
#define pong(x) ping(x * 2)
#define EMPTY
#define CALL(f) f(3)
#define COLOURS(X) X(red) X(green) X(blue)
#define AS_ENUM(name) name,
#define AS_TEXT(name) #name,

enum { COLOURS(AS_ENUM) };
static const char *names[] = {COLOURS(AS_TEXT)};

#if defined(EMPTY) && !defined MISSING && MISSING + 1 == 1 && -1 < 0 && -1 > 0u && (2 || 1 / 0)
#define BRANCH "first"
#elif 1 / 0
#error not reached
#else
an apostrophe's harmless here
#endif

int main(void) {
    LOG("%s %s", BRANCH, names[blue]);
    LOG("no arguments");
    puts(QUOTE(  spaced   "a\n" ,'\''  ));
    puts(EXPANDED(self ping(0) CALL(ping) JOIN(x, EMPTY) JOIN(, y) JOIN(1, e3) ping EMPTY));
    LOG("%d %d", __LINE__, JOIN(1, 2) + \
        3);
#undef BRANCH
#ifndef BRANCH
#line 500 "renamed.c"
    LOG("%s:%d %d", __FILE__, __LINE__, __STDC_VERSION__ >= 201112L);
#endif
    return 0;
}
