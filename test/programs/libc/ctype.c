#include <ctype.h>
#include <stdio.h>

static void show(const char *name, int (*belongs)(int)) {
    printf("%-8s", name);
    for (int code = EOF; code < 256; code++) {
        if (belongs(code) && !belongs(code - 1 < EOF ? EOF : code - 1))
            printf(" %d", code);
        if (belongs(code) && (code == 255 || !belongs(code + 1)))
            printf("-%d", code);
    }
    putchar('\n');
}

#define SHOW(function) show(#function, function)

int main(void) {
    SHOW(isalnum), SHOW(isalpha), SHOW(isascii), SHOW(isblank), SHOW(iscntrl), SHOW(isdigit), SHOW(isgraph);
    SHOW(islower), SHOW(isprint), SHOW(ispunct), SHOW(isspace), SHOW(isupper), SHOW(isxdigit);
    printf("%d %d %d %d\n", isalpha('a'), isdigit('1'), isspace(' '), isupper('A'));
    printf("%c%c%c%c %d %d\n", toupper('a'), toupper('{'), tolower('Z'), tolower('@'), toupper(EOF), toascii(200));
}
