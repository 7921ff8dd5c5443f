// Reading a directory: getdents64 gives many entries at once, and readdir hands them out.
#include "../internal.h"
#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define BATCH_SIZE 4096

struct __directory {
    int fd;
    long position;    // of the next entry, as lseek takes it
    size_t next, end; // the entries of the batch that have not been handed out
    // The spare room lets a program copy the last entry whole, though it is cut short after its name.
    char batch[BATCH_SIZE + sizeof(struct dirent)];
};

static DIR *create_directory(int fd, long position) {
    DIR *directory = malloc(sizeof *directory);
    if (directory) {
        directory->fd = fd;
        directory->position = position;
        directory->next = directory->end = 0;
    }
    return directory;
}

DIR *opendir(const char *path) {
    int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd < 0)
        return NULL;
    DIR *directory = create_directory(fd, 0);
    if (!directory)
        close(fd);
    return directory;
}

DIR *fdopendir(int fd) {
    struct stat status;
    if (fstat(fd, &status) < 0)
        return NULL;
    return S_ISDIR(status.st_mode) ? create_directory(fd, lseek(fd, 0, SEEK_CUR)) : FAIL(ENOTDIR, NULL);
}

int closedir(DIR *directory) {
    if (!directory)
        return FAIL(EINVAL, -1);
    int fd = directory->fd;
    free(directory);
    return close(fd);
}

struct dirent *readdir(DIR *directory) {
    if (directory->next == directory->end) {
        int saved_errno = errno;
        ssize_t size = getdents64(directory->fd, directory->batch, BATCH_SIZE);
        if (size < 0 && errno == ENOENT)
            errno = saved_errno; // a directory that has been removed has simply ended
        if (size <= 0)
            return NULL;
        directory->next = 0;
        directory->end = size;
    }
    struct dirent *entry = (struct dirent *)(directory->batch + directory->next);
    directory->next += entry->d_reclen;
    directory->position = entry->d_off;
    return entry;
}

long telldir(DIR *directory) {
    return directory->position;
}

void seekdir(DIR *directory, long position) {
    lseek(directory->fd, position, SEEK_SET);
    directory->position = position;
    directory->next = directory->end = 0;
}

void rewinddir(DIR *directory) {
    seekdir(directory, 0);
}

int dirfd(DIR *directory) {
    return directory->fd;
}
