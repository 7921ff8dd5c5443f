// Opening and closing streams.
#include "stream.h"
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// What a mode such as "r+" means to open, or -1.
int __open_flags(const char *mode) {
    int flags;
    if (*mode == 'r')
        flags = O_RDONLY;
    else if (*mode == 'w')
        flags = O_WRONLY | O_CREAT | O_TRUNC;
    else if (*mode == 'a')
        flags = O_WRONLY | O_CREAT | O_APPEND;
    else
        return FAIL(EINVAL, -1);
    while (*++mode && *mode != ',') {
        if (*mode == '+')
            flags = (flags & ~O_ACCMODE) | O_RDWR;
        else if (*mode == 'x')
            flags |= O_EXCL;
        else if (*mode == 'e')
            flags |= O_CLOEXEC;
    }
    return flags;
}

static void attach(FILE *stream, const struct device *device, int fd, int flags) {
    stream->device = device;
    stream->fd = fd;
    stream->buffering = UNDECIDED;
    stream->readable = (flags & O_ACCMODE) != O_WRONLY;
    stream->writable = (flags & O_ACCMODE) != O_RDONLY;
    stream->appending = flags & O_APPEND;
    stream->at_end = stream->failed = false;
    stream->next = __streams;
    __streams = stream;
    if (stream->appending && !stream->readable && fd >= 0)
        lseek(fd, 0, SEEK_END);
}

// Takes the stream off the list, and leaves it so that any further use of it fails.
static int detach(FILE *stream) {
    FILE **link = &__streams;
    while (*link && *link != stream)
        link = &(*link)->next;
    if (!*link)
        return FAIL(EBADF, EOF);
    *link = stream->next;
    int result = stream->write_next ? __stream_drain(stream) : 0;
    __stream_forget_input(stream);
    stream->write_next = stream->write_end = NULL;
    stream->readable = stream->writable = false;
    return result;
}

// The stream and its buffer are one block.
FILE *__stream_create(const struct device *device, int fd, int flags) {
    FILE *stream = malloc(sizeof *stream + STREAM_BUFFER_SIZE);
    if (!stream)
        return NULL;
    *stream = (FILE){.buffer = (char *)(stream + 1), .capacity = STREAM_BUFFER_SIZE, .is_allocated = true};
    attach(stream, device, fd, flags);
    return stream;
}

FILE *fopen(const char *path, const char *mode) {
    int flags = __open_flags(mode);
    int fd = flags < 0 ? -1 : open(path, flags, DEFFILEMODE);
    if (fd < 0)
        return NULL;
    FILE *stream = __stream_create(&__descriptor_device, fd, flags);
    if (!stream)
        close(fd);
    return stream;
}

FILE *fdopen(int fd, const char *mode) {
    struct stat status;
    int flags = __open_flags(mode);
    return flags < 0 || fstat(fd, &status) < 0 ? NULL : __stream_create(&__descriptor_device, fd, flags);
}

// The stream keeps its descriptor's number, so that a reopened stdout is still 1 for write and for children.
FILE *freopen(const char *path, const char *mode, FILE *stream) {
    int flags = __open_flags(mode), kept_fd = stream->fd;
    if (flags < 0 || !path || stream->device != &__descriptor_device)
        return FAIL(EINVAL, NULL);
    detach(stream);
    stream->fd = -1;
    int fd = open(path, flags, DEFFILEMODE);
    if (kept_fd >= 0 && fd != kept_fd) {
        if (fd < 0) {
            close(kept_fd);
            return NULL;
        }
        dup2(fd, kept_fd);
        close(fd);
        fd = kept_fd;
    }
    if (fd < 0)
        return NULL;
    attach(stream, &__descriptor_device, fd, flags);
    return stream;
}

int fclose(FILE *stream) {
    if (stream->is_freed)
        __abort_because("double free: fclose was given a stream that had already been closed");
    bool is_open = stream->readable || stream->writable;
    int result = detach(stream);
    if (is_open && stream->device->close(stream) < 0)
        result = EOF;
    stream->fd = -1;
    stream->is_freed = stream->is_allocated;
    if (stream->is_allocated)
        free(stream);
    return result;
}

int remove(const char *path) {
    int result = unlink(path);
    return result < 0 && errno == EISDIR ? rmdir(path) : result;
}
