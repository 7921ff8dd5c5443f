// pwd: prints the current directory; under -L, by the path that the shell came by.
#include "../common/utility.h"

const char usage[] = "[-L | -P]";

int main(int argc, char **argv) {
    char path[PATH_MAX];
    const char *logical = getenv("PWD");
    struct stat named, here;
    read_flags(argc, argv, "LP");
    if (flag['L'] && logical && stat(logical, &named) == 0 && stat(".", &here) == 0 && is_same_file(&named, &here))
        puts(logical);
    else if (getcwd(path, sizeof path))
        puts(path);
    else
        die("cannot find the current directory: %m");
    return finish();
}
