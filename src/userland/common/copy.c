// Copies a file or a tree: for cp, and for mv between two file systems. Each function complains for itself.
#include "utility.h"

static bool pour(int from, int to, const char *source, const char *target) {
    char block[BUFSIZ];
    for (ssize_t count; (count = read(from, block, sizeof block)) != 0;) {
        if (count < 0)
            return complain("error reading '%s': %m", source);
        if (!write_all(to, block, count))
            return complain("error writing '%s': %m", target);
    }
    return true;
}

static bool copy_contents(const char *source, const char *target, mode_t mode, bool forces) {
    int from = open(source, O_RDONLY);
    if (from < 0)
        return complain("cannot open '%s' for reading: %m", source);
    int to = creat(target, mode & 0777);
    if (to < 0 && forces && errno != ENOENT && unlink(target) == 0)
        to = creat(target, mode & 0777);
    bool is_copied = to < 0 ? complain("cannot create regular file '%s': %m", target) : pour(from, to, source, target);
    close(from);
    if (to >= 0)
        close(to);
    return is_copied;
}

static bool copy_special(const char *source, const char *target, const struct stat *status) {
    unlink(target);
    if (!S_ISLNK(status->st_mode))
        return mknod(target, status->st_mode, status->st_rdev) == 0 ||
               complain("cannot create special file '%s': %m", target);
    char *contents = link_target(source);
    bool is_made =
        (contents && symlink(contents, target) == 0) || complain("cannot create symbolic link '%s': %m", target);
    free(contents);
    return is_made;
}

// Climbs by ".." from where the target would be made.
static bool would_lie_inside(const char *target, const struct stat *directory) {
    char *path = duplicate(target);
    struct stat here, below = {0};
    if (!is_directory(path)) {
        for (char *end = path + strlen(path); end > path + 1 && end[-1] == '/';)
            *--end = '\0';
        *(strrchr(path, '/') ? strrchr(path, '/') + 1 : path) = '\0';
    }
    while (stat(*path ? path : ".", &here) == 0 && !is_same_file(&here, &below)) {
        char *parent = join_path(path, "..");
        free(path);
        path = parent;
        if (is_same_file(&here, directory))
            break;
        below = here;
    }
    free(path);
    return is_same_file(&here, directory);
}

// It stays writable until it has been filled.
static bool copy_directory(const char *source, const char *target, const struct stat *status, struct copying how) {
    struct list names = {0};
    if (!how.recurses)
        return complain("-r not specified; omitting directory '%s'", source);
    if (would_lie_inside(target, status))
        return complain("cannot copy a directory, '%s', into itself, '%s'", source, target);
    bool is_new = !is_directory(target);
    if (is_new && mkdir(target, (status->st_mode & 0777) | S_IRWXU) < 0)
        return complain("cannot create directory '%s': %m", target);
    bool is_whole = list_directory(source, &names, false) || complain("cannot access '%s': %m", source);
    how.follows = how.follows == 'L' ? 'L' : 'P';
    for (int index = 0; index < names.count; index++) {
        char *from = join_path(source, names.items[index]), *to = join_path(target, names.items[index]);
        is_whole &= copy_file(from, to, how);
        free(from);
        free(to);
    }
    free_items(&names);
    if (is_new && (status->st_mode & S_IRWXU) != S_IRWXU)
        chmod(target, status->st_mode & 0777 & ~current_umask());
    return is_whole;
}

// A copy that cannot be given its owner must not run as that owner.
static void preserve(const char *target, const struct stat *status) {
    bool has_owner = lchown(target, status->st_uid, status->st_gid) == 0;
    if (!S_ISLNK(status->st_mode))
        chmod(target, status->st_mode & (has_owner ? 07777 : 01777));
    utimensat(AT_FDCWD, target, (struct timespec[]){status->st_atim, status->st_mtim}, AT_SYMLINK_NOFOLLOW);
}

// Under -n it may not, and under -i the user is asked.
bool may_replace(const char *source, const char *target, const struct stat *from, const struct stat *to) {
    if (is_same_file(from, to))
        return complain("'%s' and '%s' are the same file", source, target);
    if (S_ISDIR(from->st_mode) && !S_ISDIR(to->st_mode))
        return complain("cannot overwrite non-directory '%s' with directory '%s'", target, source);
    if (!S_ISDIR(from->st_mode) && S_ISDIR(to->st_mode))
        return complain("cannot overwrite directory '%s' with non-directory", target);
    return S_ISDIR(to->st_mode) || (!flag['n'] && (!flag['i'] || confirm("overwrite '%s'? ", target)));
}

bool copy_file(const char *source, const char *target, struct copying how) {
    struct stat from, to;
    if ((how.follows == 'P' ? lstat(source, &from) : stat(source, &from)) < 0)
        return complain("cannot stat '%s': %m", source);
    bool exists = (S_ISLNK(from.st_mode) ? lstat(target, &to) : stat(target, &to)) == 0;
    if (exists && !may_replace(source, target, &from, &to))
        return false;
    if (flag['v'])
        printf("'%s' -> '%s'\n", source, target);
    bool is_copied;
    if (S_ISDIR(from.st_mode))
        is_copied = copy_directory(source, target, &from, how);
    else if (S_ISLNK(from.st_mode) || (how.recurses && !S_ISREG(from.st_mode)))
        is_copied = copy_special(source, target, &from);
    else
        is_copied = copy_contents(source, target, from.st_mode, how.forces);
    if (is_copied && how.preserves)
        preserve(target, &from);
    return is_copied;
}
