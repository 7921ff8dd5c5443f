// dirname: prints a path without its last name.
#include "../common/utility.h"
#include <libgen.h>

const char usage[] = "PATH...";

int main(int argc, char **argv) {
    for (char **path = at_least_one(read_flags(argc, argv, "")); *path; path++)
        puts(dirname(*path));
    return finish();
}
