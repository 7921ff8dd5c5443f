/* Pointers to functions and arrays, however they are spelt. */
#include <stdio.h>

typedef int binary(int, int);
static binary add, multiply;
static int add(int a, int b) { return a + b; }
static int multiply(int a, int b) { return a * b; }

static int (*choose(char symbol))(int, int) { return symbol == '+' ? add : &multiply; }
static int (*table(void))[3] { static int rows[2][3] = {{1, 2, 3}, {4, 5, 6}}; return rows; }
static int apply(int f(int, int), const int values[static 2]) { return f(values[0], values[1]); }
static struct { const char *name; binary *run; } operations[] = {{"add", add}, {"multiply", multiply}};

int main(void) {
    int (*(*chooser)(char))(int, int) = choose;
    binary *both[] = {add, multiply};
    int (*say)(const char *, ...) = printf;
    char *(words[2]) = {"one", "two"}, *const *(*deep)[1] = 0;
    long unsigned int const typedef number;
    number n = 5;

    say("%d %d %d\n", chooser('+')(2, 3), (***choose('*'))(4, 5), both[1](both[0](1, 2), both[1](3, 4)));
    say("%d %d %s %lu\n", table()[1][2], apply(multiply, table()[1]), words[1], n);
    for (int i = 0; i < 2; i++) say("%s %d %d\n", operations[i].name, operations[i].run(6, 7), operations[i].run == add);
    say("%zu %zu %zu\n", sizeof(int (*[3])[4]), sizeof(int (*)[4]), sizeof *deep);
    return 0;
}
