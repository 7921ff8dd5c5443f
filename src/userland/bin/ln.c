// ln: gives a file another name, or under -s makes a symbolic link.
#include "../common/utility.h"

const char usage[] = "[-fLnPsTv] SOURCE... [TARGET]";

static bool may_link(const char *source, const char *target) {
    struct stat from, to;
    if (flag['s'])
        return true;
    if (lstat(source, &from) < 0)
        return complain("failed to access '%s': %m", source);
    if (S_ISDIR(from.st_mode))
        return complain("%s: hard link not allowed for directory", source);
    if (flag['f'] && from.st_nlink == 1 && lstat(target, &to) == 0 && is_same_file(&from, &to))
        return complain("'%s' and '%s' are the same file", source, target);
    return true;
}

static void make_link(const char *source, const char *target) {
    if (!may_link(source, target))
        return;
    if (flag['f'] && !EQUAL(source, target))
        unlink(target);
    if (flag['s'] && symlink(source, target) < 0)
        complain("failed to create symbolic link '%s': %m", target);
    else if (!flag['s'] && linkat(AT_FDCWD, source, AT_FDCWD, target, flag['L'] ? AT_SYMLINK_FOLLOW : 0) < 0)
        complain(errno == EEXIST ? "failed to create hard link '%s': %m"
                                 : "failed to create hard link '%s' => '%s': %m",
                 target, source);
    else if (flag['v'])
        printf("'%s' %c> '%s'\n", target, flag['s'] ? '-' : '=', source);
}

int main(int argc, char **argv) {
    char **operands = read_flags(argc, argv, "fLnPsTv");
    flag['T'] |= flag['n'] && argc - optind == 2 && link_target(operands[1]);
    for_each_target(argc - optind == 1 ? (char *[]){operands[0], ".", NULL} : operands, make_link);
    return finish();
}
