// rm: removes names. The kernel frees a file only when its last name and its last opener have gone.
#include "../common/utility.h"

const char usage[] = "[-dfiRrv] FILE...";

static bool remove_file(const char *path);

static bool is_wanted(const char *path, const struct stat *status) {
    if (flag['f'] || !(flag['i'] || isatty(STDIN_FILENO)))
        return true;
    bool is_protected = !S_ISLNK(status->st_mode) && access(path, W_OK) < 0 && errno == EACCES;
    if (!is_protected && !flag['i'])
        return true;
    return confirm("remove %s%s '%s'? ", is_protected ? "write-protected " : "", kind_of_file(status), path);
}

static bool empty_directory(const char *path) {
    struct list names = {0};
    if (!list_directory(path, &names, false))
        return complain("cannot remove '%s': %m", path);
    if (names.count > 0 && flag['i'] && !confirm("descend into directory '%s'? ", path))
        return false;
    bool is_empty = true;
    for (int index = 0; index < names.count; index++) {
        char *child = join_path(path, names.items[index]);
        is_empty &= remove_file(child);
        free(child);
    }
    free_items(&names);
    return is_empty;
}

static bool remove_file(const char *path) {
    struct stat status;
    if (lstat(path, &status) < 0)
        return (flag['f'] && (errno == ENOENT || errno == ENOTDIR)) || complain("cannot remove '%s': %m", path);
    bool is_tree = S_ISDIR(status.st_mode);
    if (is_tree && !flag['r'] && !flag['d'])
        return complain("cannot remove '%s': Is a directory", path);
    if ((is_tree && flag['r'] && !empty_directory(path)) || !is_wanted(path, &status))
        return false;
    if ((is_tree ? rmdir(path) : unlink(path)) < 0)
        return complain("cannot remove '%s': %m", path);
    if (flag['v'])
        printf("removed %s'%s'\n", is_tree ? "directory " : "", path);
    return true;
}

int main(int argc, char **argv) {
    for (int letter; (letter = next_option(argc, argv, "dfiRrv"));)
        if (letter == 'f' || letter == 'i')
            flag[letter == 'f' ? 'i' : 'f'] = false;
    flag['r'] |= flag['R'];
    for (char **path = flag['f'] ? argv + optind : at_least_one(argv + optind); *path; path++) {
        char *name = last_name(*path);
        if (flag['r'] && **path && (EQUAL(name, ".") || EQUAL(name, "..")))
            complain("refusing to remove '.' or '..' directory: skipping '%s'", *path);
        else if (flag['r'] && EQUAL(name, "/"))
            complain("it is dangerous to operate recursively on '/'");
        else
            remove_file(*path);
    }
    return finish();
}
