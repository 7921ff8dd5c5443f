// tty: prints the name of the terminal on the standard input.
#include "../common/utility.h"

const char usage[] = "[-s]";

int main(int argc, char **argv) {
    no_more(read_flags(argc, argv, "s"));
    const char *name = ttyname(STDIN_FILENO);
    if (!flag['s'])
        puts(name ? name : "not a tty");
    exit_status = !name;
    return finish();
}
