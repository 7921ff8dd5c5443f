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
static int try_names(char *pattern, int (*claim)(const char *path)) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    static unsigned seed;
    size_t length = strlen(pattern);
    if (length < PLACEHOLDER_LENGTH || strcmp(pattern + length - PLACEHOLDER_LENGTH, PLACEHOLDER) != 0)
        return FAIL(EINVAL, -1);
    seed += getpid();
    for (int tries = 0; tries < TMP_MAX; tries++) {
        for (size_t at = length - PLACEHOLDER_LENGTH; at < length; at++)
            pattern[at] = letters[rand_r(&seed) % (sizeof letters - 1)];
        int result = claim(pattern);
        if (result >= 0 || errno != EEXIST)
            return result;
    }
    return -1;
}

static int create_file(const char *path) {
    return open(path, O_RDWR | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
}

static int create_directory(const char *path) {
    return mkdir(path, S_IRWXU);
}

// Another process may take the name before the caller uses it, which is why mkstemp exists.
static int see_if_free(const char *path) {
    struct stat status;
    if (lstat(path, &status) == 0)
        return FAIL(EEXIST, -1);
    return errno == ENOENT ? 0 : -1;
}

int mkstemp(char *pattern) {
    return try_names(pattern, create_file);
}

char *mkdtemp(char *pattern) {
    return try_names(pattern, create_directory) < 0 ? NULL : pattern;
}

char *mktemp(char *pattern) {
    if (try_names(pattern, see_if_free) < 0)
        *pattern = '\0';
    return pattern;
}

char *tmpnam(char *path) {
    static char own_path[L_tmpnam];
    path = strcpy(path ? path : own_path, P_tmpdir "/file" PLACEHOLDER);
    return try_names(path, see_if_free) < 0 ? NULL : path;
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
