// The walk.
#include "find.h"

struct walking walking = {.most_depth = INT_MAX};

static struct expression *expression;
static char follows = 'P';

static bool examine(struct visit *file) {
    bool follows_link = follows == 'L' || (follows == 'H' && file->depth == 0);
    if ((!follows_link || stat(file->path, &file->status) < 0) && lstat(file->path, &file->status) < 0)
        return complain("'%s': %m", file->path);
    for (const struct visit *above = file->parent; above; above = above->parent)
        if (is_same_file(&above->status, &file->status))
            return complain("File system loop detected; '%s' is part of the same file system loop as '%s'.", file->path,
                            above->path);
    return true;
}

static void evaluate(struct visit *file) {
    if (file->depth >= walking.least_depth && (!expression || expression->test(expression, file)) &&
        !walking.has_action)
        print_path(NULL, file);
}

static bool goes_into(const struct visit *file) {
    bool is_mount = file->parent && file->parent->status.st_dev != file->status.st_dev;
    return S_ISDIR(file->status.st_mode) && !file->is_pruned && file->depth < walking.most_depth &&
           !(is_mount && walking.stays_on_device);
}

static void walk(const char *path, const struct visit *parent) {
    struct visit file = {path, .depth = parent ? parent->depth + 1 : 0, .parent = parent};
    struct list names = {0};
    if (!examine(&file))
        return;
    if (!walking.children_first)
        evaluate(&file);
    if (goes_into(&file) && !list_directory(path, &names, false))
        complain("'%s': %m", path);
    for (int index = 0; index < names.count; index++) {
        char *child = join_path(path, names.items[index]);
        walk(child, &file);
        free(child);
    }
    free_items(&names);
    if (walking.children_first)
        evaluate(&file);
}

int main(int argc, char **argv) {
    char **paths = argv + 1;
    while (*paths && (EQUAL(*paths, "-H") || EQUAL(*paths, "-L") || EQUAL(*paths, "-P")))
        follows = (*paths++)[1];
    char **rest = paths;
    while (*rest && **rest != '-' && !EQUAL(*rest, "!") && !EQUAL(*rest, "("))
        rest++;
    expression = *rest ? parse_expression(rest) : NULL;
    if (paths == rest)
        walk(".", NULL);
    for (; paths < rest; paths++)
        walk(*paths, NULL);
    for (struct expression *each = walking.batches; each; each = each->next_batch)
        run_batch(each);
    return finish();
}
