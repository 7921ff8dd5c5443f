// readlink: prints what a symbolic link holds; under -f or -e, the path with every link in it followed.
#include "../common/utility.h"
#include <libgen.h>

const char usage[] = "[-efn] FILE...";

// Under -f the last name need not exist.
static char *canonical(const char *path) {
    char *whole = realpath(path, NULL), *target;
    if (whole || flag['e'] || errno != ENOENT || !*path)
        return whole;
    char *directory = realpath(dirname(duplicate(path)), NULL);
    if (directory && (target = link_target(path)))
        return canonical(*target == '/' ? target : join_path(directory, target));
    return directory ? join_path(directory, last_name(path)) : NULL;
}

int main(int argc, char **argv) {
    for (char **path = at_least_one(read_flags(argc, argv, "efn")); *path; path++) {
        char *answer = flag['e'] || flag['f'] ? canonical(*path) : link_target(*path);
        if (answer)
            printf(flag['n'] ? "%s" : "%s\n", answer);
        else
            exit_status = 1;
    }
    return finish();
}
