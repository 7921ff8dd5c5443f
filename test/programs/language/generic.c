/* _Generic shows the type of each kind of expression. */
#include <stdio.h>

#define NAME(x) _Generic((x), _Bool: "bool", char: "char", signed char: "signed char", int: "int", unsigned: "unsigned", \
    long: "long", unsigned long: "unsigned long", long long: "long long", float: "float", double: "double", \
    char *: "string", const char *: "constant string", int (*)(void): "function", default: "other")

int main(void) {
    const char c = 0, *text = "";
    short s = 0;
    int calls = 0;
    printf("%s, %s, %s, %s\n", NAME(c), NAME(+c), NAME('a'), NAME(s));
    printf("%s, %s, %s, %s\n", NAME(1u + 1), NAME(1u + 1l), NAME(1ul + 1), NAME(1ll << 1u));
    printf("%s, %s, %s, %s\n", NAME(1.0f * 1l), NAME(s ? 1 : 1.0), NAME(1.0 < 2), NAME((_Bool)s));
    printf("%s, %s, %s, %s\n", NAME("a"), NAME(text), NAME(main), NAME(text - text));
    printf("%s, %s, %s\n", NAME(sizeof calls++), NAME(calls++), NAME((signed char)c));
    return calls;
}
