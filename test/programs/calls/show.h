// Prints a call as it is written, with its result or its error.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define SHOW(call) show(#call, (errno = 0, (long)(call)))

static void show(const char *text, long result) {
    if (result == -1)
        printf("%s: %s\n", text, strerror(errno));
    else
        printf("%s = %ld\n", text, result);
    fflush(stdout);
}

static inline void describe(const char *path) {
    struct stat status;
    if (lstat(path, &status) < 0) {
        printf("%s: %s\n", path, strerror(errno));
        return;
    }
    printf("%s: mode %o, %ld links, owner %d:%d", path, status.st_mode, (long)status.st_nlink, status.st_uid, status.st_gid);
    printf(S_ISDIR(status.st_mode) ? "\n" : ", %ld bytes\n", (long)status.st_size);
}

static inline void make_file(const char *path, const char *text) {
    int fd = creat(path, 0644);
    write(fd, text, strlen(text));
    close(fd);
}
