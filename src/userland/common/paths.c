// Paths and directories. The strings that these return are the caller's to free.
#include "utility.h"
#include <libgen.h>

char *join_path(const char *directory, const char *name) {
    struct text path = {0};
    add_string(&path, directory);
    if (path.length > 0 && path.bytes[path.length - 1] != '/')
        add_byte(&path, '/');
    add_string(&path, name);
    return string_of(&path);
}

char *last_name(const char *path) {
    char *copy = duplicate(path), *name = duplicate(basename(copy));
    free(copy);
    return name;
}

bool is_directory(const char *path) {
    struct stat status;
    if (stat(path, &status) < 0)
        return false;
    errno = ENOTDIR;
    return S_ISDIR(status.st_mode);
}

bool is_same_file(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

// In the order of the disk.
bool read_names(DIR *directory, struct list *names, bool with_dots) {
    for (struct dirent *entry; errno = 0, entry = readdir(directory);)
        if (with_dots || (!EQUAL(entry->d_name, ".") && !EQUAL(entry->d_name, "..")))
            add_item(names, duplicate(entry->d_name));
    return errno == 0;
}

// It is all read before any of it is used, so a deep walk keeps no directory open.
bool list_directory(const char *path, struct list *names, bool with_dots) {
    DIR *directory = opendir(path);
    if (!directory)
        return false;
    int error = read_names(directory, names, with_dots) ? 0 : errno;
    closedir(directory);
    errno = error;
    return error == 0;
}

// Null if it is not a symbolic link.
char *link_target(const char *path) {
    char target[PATH_MAX + 1];
    ssize_t length = readlink(path, target, PATH_MAX);
    if (length < 0)
        return NULL;
    target[length] = '\0';
    return duplicate(target);
}

// Visits a file and, under -R, all that lies below it. No symbolic link below it is followed.
void visit_tree(const char *path, bool follows_link, void (*visit)(const char *path, const struct stat *status)) {
    struct stat status;
    struct list names = {0};
    if ((follows_link ? stat(path, &status) : lstat(path, &status)) < 0) {
        complain("cannot access '%s': %m", path);
        return;
    }
    visit(path, &status);
    if (flag['R'] && S_ISDIR(status.st_mode) && !list_directory(path, &names, false))
        complain("cannot read directory '%s': %m", path);
    for (int index = 0; index < names.count; index++) {
        char *child = join_path(path, names.items[index]);
        visit_tree(child, flag['L'], visit);
        free(child);
    }
    free_items(&names);
}

// The two forms of cp, mv and ln: SOURCE TARGET, and SOURCE... DIRECTORY. Under -T it is always the first.
void for_each_target(char **operands, void (*act)(const char *source, const char *target)) {
    if (!operands[0])
        misuse("missing file operand");
    if (!operands[1])
        misuse("missing destination file operand after '%s'", operands[0]);
    char **last = operands + 1;
    while (last[1])
        last++;
    if (flag['T'])
        no_more(operands + 2);
    bool is_into = !flag['T'] && is_directory(*last);
    if (!is_into && last > operands + 1)
        die("target '%s': %m", *last);
    for (; operands < last; operands++)
        act(*operands, is_into ? join_path(*last, last_name(*operands)) : *last);
}
