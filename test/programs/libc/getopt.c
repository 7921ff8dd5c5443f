#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int flag;
static const struct option options[] = {
    {"add", required_argument, NULL, 'A'}, {"append", no_argument, NULL, 'P'}, {"colour", optional_argument, NULL, 'C'},
    {"color", optional_argument, NULL, 'C'}, {"verbose", no_argument, &flag, 7}, {0}};

enum kind { SHORT, LONG, LONG_ONLY };

static void try(enum kind kind, const char *letters, const char *line) {
    char *argv[20] = {"tool"};
    int argc = 1, index = -1;
    for (char *word = strtok(strdup(line), " "); word; word = strtok(NULL, " "))
        argv[argc++] = word;
    printf("%s | %s |", letters, line);
    optind = flag = 0;
    for (;;) {
        int option = kind == SHORT ? getopt(argc, argv, letters)
                                   : (kind == LONG ? getopt_long : getopt_long_only)(argc, argv, letters, options, &index);
        if (option == -1)
            break;
        printf(option > ' ' ? " %c" : " %d", option);
        if (option == '?' || option == ':')
            printf("(%d)", optopt);
        printf("%s%s@%d", optarg ? "=" : "", optarg ? optarg : "", optind);
    }
    printf(" | %d %d |", index, flag);
    for (int at = 1; at < argc; at++)
        printf(" %s%s", at == optind ? "^" : "", argv[at]);
    putchar('\n');
}

int main(int argc, char **argv) {
    for (int option; (option = getopt(argc, argv, "n:v")) != -1;)
        printf("%c %s\n", option, option == 'n' ? optarg : "");
    printf("%s\n", argv[optind]);

    try(SHORT, "ab:c::", "-a -b x -by -c -cz -ab w"), try(SHORT, "ab:", "one -a two three -b x four");
    try(SHORT, "ab:", "one -a -- -b two"), try(SHORT, "ab:", "-x -ax - -b"), try(SHORT, ":ab:", "-x -b");
    try(SHORT, "+a", "-a one -a"), try(SHORT, "-a", "one -a two -- -a"), try(SHORT, "a", ""), try(SHORT, "a", "--");
    try(SHORT, "a", "--long"), try(SHORT, "b:", "-b -- x -b -b");
    try(LONG, "a", "x --add 1 --add=2 --app --col --colour=red y --verbose -a");
    try(LONG, "a", "--a --nothing=1 --append=1 --add"), try(LONG, ":a", "--add");
    try(LONG_ONLY, "ab", "-a -add 1 -verb -ba -zz");

    char list[] = "ro,size=4,other=x", *rest = list, *value, *names[] = {"size", "ro", NULL};
    while (*rest) {
        int index = getsubopt(&rest, names, &value);
        printf("%d %s\n", index, value ? value : "-");
    }
}
