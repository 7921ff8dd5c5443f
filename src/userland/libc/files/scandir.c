// A whole directory at once, filtered and sorted.
#include "../internal.h"
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

struct entries {
    struct dirent **list;
    int count, capacity;
};

static bool add_entry(struct entries *entries, const struct dirent *entry) {
    if (entries->count == entries->capacity) {
        entries->capacity = 2 * entries->capacity + 8;
        struct dirent **list = reallocarray(entries->list, entries->capacity, sizeof *list);
        if (!list)
            return false;
        entries->list = list;
    }
    struct dirent *copy = malloc(entry->d_reclen);
    if (copy)
        entries->list[entries->count++] = memcpy(copy, entry, entry->d_reclen);
    return copy;
}

// Returns an error number, or 0.
static int read_entries(DIR *directory, int (*wanted)(const struct dirent *), struct entries *entries) {
    for (;;) {
        errno = 0;
        struct dirent *entry = readdir(directory);
        if (!entry || ((!wanted || wanted(entry)) && !add_entry(entries, entry)))
            return errno;
    }
}

int scandir(const char *path, struct dirent ***list, int (*wanted)(const struct dirent *),
            int (*compare)(const struct dirent **, const struct dirent **)) {
    DIR *directory = opendir(path);
    if (!directory)
        return -1;
    struct entries entries = {0};
    int saved_errno = errno;
    int error = read_entries(directory, wanted, &entries);
    closedir(directory);
    if (error != 0) {
        while (entries.count > 0)
            free(entries.list[--entries.count]);
        free(entries.list);
        return FAIL(error, -1);
    }
    if (compare)
        qsort(entries.list, entries.count, sizeof *entries.list, (int (*)(const void *, const void *))compare);
    *list = entries.list;
    errno = saved_errno;
    return entries.count;
}

int alphasort(const struct dirent **left, const struct dirent **right) {
    return strcoll((*left)->d_name, (*right)->d_name);
}
