// Walks a tree of files. A directory is read whole before its files are visited, so one descriptor is enough.
#include "../internal.h"
#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct walk {
    int (*visit)(const char *, const struct stat *, int, struct FTW *);
    int (*visit_plainly)(const char *, const struct stat *, int);
    int flags;
    int start; // the directory that `path` starts from, which FTW_CHDIR leaves
    dev_t device;
    void *seen; // the directories so far, as links can lead to one twice
    char path[PATH_MAX];
};

static int walk_path(struct walk *walk, struct FTW place);

static int compare_files(const void *left, const void *right) {
    const struct stat *one = left, *other = right;
    if (one->st_dev != other->st_dev)
        return one->st_dev < other->st_dev ? -1 : 1;
    return (one->st_ino > other->st_ino) - (one->st_ino < other->st_ino);
}

// Returns 1 the first time for each directory, then 0; or -1 if there is no memory.
static int note_directory(struct walk *walk, const struct stat *status) {
    if (tfind(status, &walk->seen, compare_files))
        return 0;
    struct stat *copy = malloc(sizeof *copy);
    if (copy && tsearch(memcpy(copy, status, sizeof *copy), &walk->seen, compare_files))
        return 1;
    free(copy);
    return -1;
}

// Stands in the directory that the first `length` bytes of the path name.
static int move_to(struct walk *walk, int length) {
    if (!(walk->flags & FTW_CHDIR))
        return 0;
    char cut = walk->path[length];
    walk->path[length] = '\0';
    int result = fchdir(walk->start) < 0 || (length > 0 && chdir(walk->path) < 0) ? -1 : 0;
    walk->path[length] = cut;
    return result;
}

static int report(struct walk *walk, const struct stat *status, int type, struct FTW place) {
    if (walk->visit_plainly)
        return walk->visit_plainly(walk->path, status, type == FTW_SLN ? FTW_NS : type);
    return walk->visit(walk->path, status, type, &place);
}

static bool asks(struct walk *walk, int answer, int action) {
    return walk->flags & FTW_ACTIONRETVAL && answer == action;
}

static int is_child(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int walk_entries(struct walk *walk, struct dirent **entries, int count, int level) {
    int length = strlen(walk->path), base = length + (walk->path[length - 1] != '/');
    int answer = move_to(walk, length);
    for (int index = 0; index < count && answer == 0; index++) {
        if (base + strlen(entries[index]->d_name) >= PATH_MAX)
            return FAIL(ENAMETOOLONG, -1);
        walk->path[base - 1] = '/';
        strcpy(walk->path + base, entries[index]->d_name);
        answer = walk_path(walk, (struct FTW){base, level});
        walk->path[length] = '\0';
    }
    return asks(walk, answer, FTW_SKIP_SIBLINGS) ? 0 : answer;
}

// The file's name from where the process now stands.
static const char *near_name(struct walk *walk, struct FTW place) {
    return walk->flags & FTW_CHDIR && walk->path[place.base] ? walk->path + place.base : walk->path;
}

static int walk_directory(struct walk *walk, const struct stat *status, struct FTW place) {
    struct dirent **entries;
    int count = scandir(near_name(walk, place), &entries, is_child, NULL);
    if (count < 0)
        return errno == EACCES ? report(walk, status, FTW_DNR, place) : -1;
    int answer = walk->flags & FTW_DEPTH ? 0 : report(walk, status, FTW_D, place);
    if (answer == 0)
        answer = walk_entries(walk, entries, count, place.level + 1);
    if (answer == 0 && walk->flags & FTW_DEPTH)
        answer = report(walk, status, FTW_DP, place);
    while (count > 0)
        free(entries[--count]);
    free(entries);
    return place.level > 0 && move_to(walk, place.base) < 0 ? -1 : answer;
}

// One of the FTW_ types, or -1 if the walk cannot go on.
static int classify(struct walk *walk, struct FTW place, struct stat *status) {
    const char *name = near_name(walk, place);
    if ((walk->flags & FTW_PHYS ? lstat : stat)(name, status) == 0)
        return S_ISDIR(status->st_mode) ? FTW_D : S_ISLNK(status->st_mode) ? FTW_SL : FTW_F;
    int error = errno;
    if (error != EACCES && error != ENOENT)
        return -1;
    if (lstat(name, status) == 0)
        return FTW_SLN;
    return place.level > 0 ? FTW_NS : FAIL(error, -1);
}

static int walk_path(struct walk *walk, struct FTW place) {
    struct stat status = {0};
    int type = classify(walk, place, &status);
    if (type < 0)
        return -1;
    if (place.level == 0)
        walk->device = status.st_dev;
    if (walk->flags & FTW_MOUNT && type != FTW_NS && status.st_dev != walk->device)
        return 0;
    int is_new = type == FTW_D ? note_directory(walk, &status) : 1;
    if (is_new <= 0)
        return is_new;
    int answer = type == FTW_D ? walk_directory(walk, &status, place) : report(walk, &status, type, place);
    return asks(walk, answer, FTW_SKIP_SUBTREE) ? 0 : answer;
}

static int start_walk(struct walk *walk, const char *path) {
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    if (length >= PATH_MAX)
        return FAIL(ENAMETOOLONG, -1);
    const char *slash = strrchr(memcpy(walk->path, path, length), '/');
    struct FTW place = {slash ? slash + 1 - walk->path : 0, 0};
    if (walk->flags & FTW_CHDIR && (walk->start = open(".", O_RDONLY | O_CLOEXEC)) < 0)
        return -1;
    int answer = move_to(walk, place.base) < 0 ? -1 : walk_path(walk, place), error = errno;
    tdestroy(walk->seen, free);
    if (walk->flags & FTW_CHDIR) {
        fchdir(walk->start);
        close(walk->start);
    }
    errno = error;
    return asks(walk, answer, FTW_SKIP_SIBLINGS) ? 0 : answer;
}

int ftw(const char *path, int (*visit)(const char *, const struct stat *, int), int descriptors) {
    return start_walk(&(struct walk){.visit_plainly = visit}, path);
}

int nftw(const char *path, int (*visit)(const char *, const struct stat *, int, struct FTW *), int descriptors,
         int flags) {
    return start_walk(&(struct walk){.visit = visit, .flags = flags}, path);
}
