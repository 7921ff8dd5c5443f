// du: adds up the blocks that files take. A hole takes none, and a file with several names counts once.
#include "../common/utility.h"
#include <search.h>

const char usage[] = "[-abcHhkLmsx] [-d DEPTH] [FILE...]";

static long most_depth = LONG_MAX;

static int compare_identities(const void *left, const void *right) {
    const struct stat *one = left, *other = right;
    return one->st_dev != other->st_dev ? (int)(one->st_dev - other->st_dev) : (int)(one->st_ino - other->st_ino);
}

static bool is_first_visit(const struct stat *status) {
    static void *seen;
    if (status->st_nlink == 1 && !flag['L'])
        return true;
    if (tfind(status, &seen, compare_identities))
        return false;
    tsearch(memcpy(allocate(sizeof *status), status, sizeof *status), &seen, compare_identities);
    return true;
}

static void report(long bytes, const char *path) {
    long unit = flag['b'] ? 1 : flag['m'] ? 1 << 20 : 1024;
    if (flag['h'])
        printf("%s\t%s\n", human_size(bytes), path);
    else
        printf("%ld\t%s\n", (bytes + unit - 1) / unit, path);
}

// In bytes. `device` is that of the directory above.
static long measure(const char *path, int depth, dev_t device) {
    struct stat status;
    struct list names = {0};
    if ((flag['L'] || (flag['H'] && depth == 0) ? stat : lstat)(path, &status) < 0)
        return complain("cannot access '%s': %m", path);
    if ((flag['x'] && depth > 0 && status.st_dev != device) || !is_first_visit(&status))
        return 0;
    long bytes = flag['b'] ? status.st_size : status.st_blocks * 512;
    if (S_ISDIR(status.st_mode) && !list_directory(path, &names, false))
        complain("cannot read directory '%s': %m", path);
    for (int index = 0; index < names.count; index++) {
        char *child = join_path(path, names.items[index]);
        bytes += measure(child, depth + 1, status.st_dev);
        free(child);
    }
    free_items(&names);
    if (depth == 0 || (depth <= most_depth && (flag['a'] || S_ISDIR(status.st_mode))))
        report(bytes, path);
    return bytes;
}

int main(int argc, char **argv) {
    long total = 0;
    for (int letter; (letter = next_option(argc, argv, "abcd:HhkLmsx"));)
        if (letter == 'd' || letter == 's')
            most_depth = letter == 's' ? 0 : size_from(optarg, "invalid maximum depth '%s'");
    for (char **path = or_else(argv + optind, "."); *path; path++)
        total += measure(*path, 0, 0);
    if (flag['c'])
        report(total, "total");
    return finish();
}
