// rmdir: removes empty directories, and under -p those above them too.
#include "../common/utility.h"
#include <libgen.h>

const char usage[] = "[-p] DIRECTORY...";

int main(int argc, char **argv) {
    for (char **paths = at_least_one(read_flags(argc, argv, "p")); *paths; paths++) {
        char *path = *paths;
        bool is_gone = rmdir(path) == 0 || complain("failed to remove '%s': %m", path);
        while (is_gone && flag['p'] && !EQUAL(path = dirname(path), ".") && !EQUAL(path, "/"))
            is_gone = rmdir(path) == 0 || complain("failed to remove directory '%s': %m", path);
    }
    return finish();
}
