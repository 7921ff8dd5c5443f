// env: runs a command in a changed environment, or prints the environment.
#include "../common/utility.h"

const char usage[] = "[-i] [-u NAME]... [NAME=VALUE]... [COMMAND [ARGUMENT...]]";

extern char **environ;

int main(int argc, char **argv) {
    static char *empty[1];
    failure_status = 125;
    for (int letter; (letter = next_option(argc, argv, "+iu:"));)
        if (letter == 'u')
            unsetenv(optarg);
    char **words = argv + optind;
    if (flag['i'] || (*words && EQUAL(*words, "-") && words++))
        environ = empty;
    while (*words && strchr(*words, '='))
        putenv(*words++);
    if (*words)
        run_instead(words, "'%s': %m");
    for (char **pair = environ; *pair; pair++)
        puts(*pair);
    return finish();
}
