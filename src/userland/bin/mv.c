// mv: renames files. A name cannot move to another file system, so there the file is copied and removed.
#include "../common/utility.h"
#include <ftw.h>

#define OPEN_DIRECTORIES 8

const char usage[] = "[-finTv] SOURCE... TARGET";

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *place) {
    return remove(path) < 0 && !complain("cannot remove '%s': %m", path);
}

static bool move_across(const char *source, const char *target) {
    if (remove(target) < 0 && errno != ENOENT)
        return complain("inter-device move failed: '%s' to '%s'; unable to remove target: %m", source, target);
    struct copying how = {.recurses = true, .preserves = true, .follows = 'P'};
    return copy_file(source, target, how) && nftw(source, remove_one, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS) == 0;
}

static bool may_move(const char *source, const char *target) {
    struct stat from, to;
    if (lstat(source, &from) < 0)
        return complain("cannot stat '%s': %m", source);
    return lstat(target, &to) < 0 || (may_replace(source, target, &from, &to) && !flag['n']);
}

static void move(const char *source, const char *target) {
    if (!may_move(source, target))
        return;
    if (rename(source, target) == 0) {
        if (flag['v'])
            printf("renamed '%s' -> '%s'\n", source, target);
    } else if (errno == EXDEV) {
        move_across(source, target);
    } else if (errno == EINVAL) {
        complain("cannot move '%s' to a subdirectory of itself, '%s'", source, target);
    } else {
        complain("cannot move '%s' to '%s': %m", source, target);
    }
}

int main(int argc, char **argv) {
    for (int letter; (letter = next_option(argc, argv, "finTv"));)
        if (letter == 'f')
            flag['i'] = flag['n'] = false;
    for_each_target(argv + optind, move);
    return finish();
}
