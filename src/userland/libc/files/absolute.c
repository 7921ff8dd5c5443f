// Absolute paths: of the current directory, and of any file, with no link, "." or ".." left in them.
#include "../internal.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define MAX_LINKS 40

char *getcwd(char *path, size_t size) {
    if (path)
        return size == 0 ? FAIL(EINVAL, NULL) : syscall(SYS_getcwd, path, size) < 0 ? NULL : path;
    char *own = malloc(size ? size : PATH_MAX);
    if (own && getcwd(own, size ? size : PATH_MAX))
        return size ? own : realloc(own, strlen(own) + 1);
    free(own);
    return NULL;
}

char *get_current_dir_name(void) {
    return getcwd(NULL, 0);
}

// Puts the text of the link `known` in front of `rest`, which lies within `pending`.
static bool splice_link(const char *known, char *pending, const char *rest) {
    char target[PATH_MAX];
    ssize_t length = readlink(known, target, sizeof target);
    if (length < 0)
        return false;
    if (length + strlen(rest) >= PATH_MAX)
        return FAIL(ENAMETOOLONG, false);
    memmove(pending + length, rest, strlen(rest) + 1);
    memcpy(pending, target, length);
    return true;
}

// Moves the names of `pending` onto the end of `known`, in which the root is the empty string.
static bool resolve(char *known, char *pending) {
    int links = 0;
    for (const char *name = pending, *rest; *(name += strspn(name, "/")); name = rest) {
        rest = strchrnul(name, '/');
        size_t length = rest - name, end = strlen(known);
        if (length <= 2 && strncmp(name, "..", length) == 0) {
            if (length == 2 && end > 0)
                *strrchr(known, '/') = '\0';
            continue;
        }
        if (end + 1 + length >= PATH_MAX)
            return FAIL(ENAMETOOLONG, false);
        known[end] = '/';
        *(char *)mempcpy(known + end + 1, name, length) = '\0';
        struct stat status;
        if (lstat(known, &status) < 0)
            return false;
        if (S_ISLNK(status.st_mode)) {
            if (++links > MAX_LINKS)
                return FAIL(ELOOP, false);
            if (!splice_link(known, pending, rest))
                return false;
            known[*pending == '/' ? 0 : end] = '\0';
            rest = pending;
        } else if (*rest && !S_ISDIR(status.st_mode)) {
            return FAIL(ENOTDIR, false);
        }
    }
    return true;
}

char *realpath(const char *path, char *resolved) {
    char known[PATH_MAX] = "", pending[PATH_MAX];
    if (!path || !*path || strlen(path) >= PATH_MAX)
        return FAIL(!path ? EINVAL : !*path ? ENOENT : ENAMETOOLONG, NULL);
    if (*path != '/' && !getcwd(known, sizeof known))
        return NULL;
    if (strcmp(known, "/") == 0)
        *known = '\0';
    bool exists = resolve(known, strcpy(pending, path));
    const char *absolute = *known ? known : "/";
    // After a failure, the caller's buffer shows how far the search came.
    if (resolved)
        strcpy(resolved, absolute);
    return !exists ? NULL : resolved ? resolved : strdup(absolute);
}

char *canonicalize_file_name(const char *path) {
    return realpath(path, NULL);
}
