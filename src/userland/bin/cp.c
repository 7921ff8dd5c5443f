// cp: copies files, and under -R whole trees.
#include "../common/utility.h"

const char usage[] = "[-afHiLnPpRrTv] SOURCE... TARGET";

static struct copying how;

static void copy(const char *source, const char *target) {
    copy_file(source, target, how);
}

int main(int argc, char **argv) {
    for (int letter; (letter = next_option(argc, argv, "afHiLnPpRrTv"));)
        if (is_one_of(letter, "HLP"))
            how.follows = letter;
    how.recurses = flag['R'] || flag['r'] || flag['a'];
    how.preserves = flag['p'] || flag['a'];
    how.forces = flag['f'];
    if (!how.follows)
        how.follows = how.recurses ? 'P' : 'L';
    for_each_target(argv + optind, copy);
    return finish();
}
