// Temporary files. A name ends in XXXXXX, and letters are tried in their place until one is free.
#include "../internal.h"
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define PLACEHOLDER "XXXXXX"
#define PLACEHOLDER_LENGTH 6

// `claim` fails with EEXIST if the name is taken.
static int try_names(char *pattern, int suffix_length, int (*claim)(const char *path, int flags), int flags) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    static unsigned seed;
    long start = (long)strlen(pattern) - suffix_length - PLACEHOLDER_LENGTH;
    if (suffix_length < 0 || start < 0 || strncmp(pattern + start, PLACEHOLDER, PLACEHOLDER_LENGTH) != 0)
        return FAIL(EINVAL, -1);
    seed += getpid();
    for (int tries = 0; tries < TMP_MAX; tries++) {
        for (long at = start; at < start + PLACEHOLDER_LENGTH; at++)
            pattern[at] = letters[rand_r(&seed) % (sizeof letters - 1)];
        int result = claim(pattern, flags);
        if (result >= 0 || errno != EEXIST)
            return result;
    }
    return -1;
}

static int create_file(const char *path, int flags) {
    return open(path, (flags & ~O_ACCMODE) | O_RDWR | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
}

static int create_directory(const char *path, int flags) {
    return mkdir(path, S_IRWXU);
}

// Another process may take the name before the caller uses it, which is why mkstemp exists.
static int see_if_free(const char *path, int flags) {
    struct stat status;
    if (lstat(path, &status) == 0)
        return FAIL(EEXIST, -1);
    return errno == ENOENT ? 0 : -1;
}

int mkostemps(char *pattern, int suffix_length, int flags) {
    return try_names(pattern, suffix_length, create_file, flags);
}

int mkstemps(char *pattern, int suffix_length) {
    return mkostemps(pattern, suffix_length, 0);
}

int mkostemp(char *pattern, int flags) {
    return mkostemps(pattern, 0, flags);
}

int mkstemp(char *pattern) {
    return mkostemps(pattern, 0, 0);
}

char *mkdtemp(char *pattern) {
    return try_names(pattern, 0, create_directory, 0) < 0 ? NULL : pattern;
}

char *mktemp(char *pattern) {
    if (try_names(pattern, 0, see_if_free, 0) < 0)
        *pattern = '\0';
    return pattern;
}

char *tmpnam(char *path) {
    static char own_path[L_tmpnam];
    path = strcpy(path ? path : own_path, P_tmpdir "/file" PLACEHOLDER);
    return try_names(path, 0, see_if_free, 0) < 0 ? NULL : path;
}

// The file has no name from the start, so the kernel frees it at its last close.
FILE *tmpfile(void) {
    char path[] = P_tmpdir "/tmpf" PLACEHOLDER;
    int fd = mkstemp(path);
    if (fd < 0)
        return NULL;
    unlink(path);
    FILE *stream = fdopen(fd, "w+");
    if (!stream)
        close(fd);
    return stream;
}
