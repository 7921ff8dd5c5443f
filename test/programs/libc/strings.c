#define _GNU_SOURCE
#include <errno.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SHOW(expression) printf("%s = %ld\n", #expression, (long)(expression))
#define SIGN(expression) printf("%s: %d\n", #expression, ((expression) > 0) - ((expression) < 0))
#define PLACE(expression) printf("%s at %ld\n", #expression, (expression) ? (char *)(expression) - text : -1)

static void dump(const char *bytes) {
    for (int at = 0; at < 12; at++)
        putchar(bytes[at] ? bytes[at] : '0');
    putchar('\n');
}

int main(void) {
    char text[] = "the Cat sat, the end", array[12];
    SHOW(strlen(text)), SHOW(strnlen(text, 3)), SHOW(strspn(text, "eht ")), SHOW(strcspn(text, ",.")), SHOW(ffs(40));
    PLACE(strchr(text, 't')), PLACE(strchr(text, 0)), PLACE(strchr(text, 'z')), PLACE(strrchr(text, 't'));
    PLACE(strstr(text, "the e")), PLACE(strstr(text, "")), PLACE(strstr(text, "ends")), PLACE(strcasestr(text, "cAT"));
    PLACE(strpbrk(text, "sC")), PLACE(memchr(text, 'C', 4)), PLACE(memrchr(text, 'e', 9)), PLACE(strchrnul(text, 'z'));
    PLACE(memmem(text, 20, "end", 3)), PLACE(index(text, 'a')), PLACE(rindex(text, 'a'));
    SHOW(strcmp(text, "the cat")), SIGN(strcmp(text, "the")), SIGN(strncmp(text, "the dog", 4)), SIGN(strcmp(text, "é"));
    SIGN(strcasecmp(text + 17, "END")), SIGN(strncasecmp(text, "THE D", 5)), SIGN(memcmp(text, "th\xff", 3));

    dump(memset(array, '#', sizeof array)), dump(strncpy(array, text + 17, 6)), dump(strncat(array, text, 5));
    dump(strcat(array, "!")), dump(memmove(array + 2, array, 8) - 2), dump(strcpy(array, "x"));
    SHOW(stpcpy(array, "four") - array), SHOW((char *)memccpy(array, text, 'C', 12) - array);
    bzero(array + 1, 3), bcopy("xy", array + 2, 2), dump(array);
    printf("%s|%s\n", strdup(text), strndup(text, 7));

    char list[] = ",a,,b c;", copy[] = ",a,,b c;", *rest = copy;
    for (char *word = strtok(list, ",;"); word; word = strtok(NULL, ", ;"))
        printf("[%s]", word);
    for (char *word; (word = strsep(&rest, ",;"));)
        printf("<%s>", word);
    putchar('\n');

    const char *paths[] = {"/usr/lib", "/usr/", "usr", "/", ".", "..", "", "a//b//", "///", "/a"};
    for (int at = 0; at < 10; at++)
        printf("%s: %s %s\n", paths[at], dirname(strdup(paths[at])), basename(strdup(paths[at])));

    for (int number = -1; number < 136; number++)
        printf("%d %s\n", number, strerror(number));
    for (int signal = 0; signal < 32; signal++)
        printf("%d %s\n", signal, strsignal(signal));
    printf("%s %s %s\n", strerrorname_np(EPIPE), sigabbrev_np(SIGINT), strerror_r(EIO, array, sizeof array));
}
