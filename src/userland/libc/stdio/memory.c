// Streams whose device is memory: an array of the caller's, or one that grows.
#include "stream.h"
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

struct memory {
    char *bytes;
    size_t size;   // of the array
    size_t length; // of the contents
    size_t position;
    // Where open_memstream reports the contents.
    char **reported_bytes;
    size_t *reported_length;
};

static off_t seek_within(struct memory *memory, off_t offset, int whence, off_t limit) {
    off_t base = whence == SEEK_CUR ? memory->position : whence == SEEK_END ? memory->length : 0;
    if (whence < SEEK_SET || whence > SEEK_END || offset < -base || offset > limit - base)
        return FAIL(EINVAL, -1);
    return memory->position = base + offset;
}

static void store(struct memory *memory, const void *bytes, size_t count) {
    memcpy(memory->bytes + memory->position, bytes, count);
    memory->position += count;
    if (memory->position > memory->length) {
        memory->length = memory->position;
        memory->bytes[MIN(memory->length, memory->size - 1)] = '\0';
    }
}

static int close_memory(FILE *stream) {
    free(stream->memory);
    return 0;
}

static FILE *open_memory(const struct device *device, struct memory *memory, int flags) {
    FILE *stream = __stream_create(device, -1, flags);
    if (stream)
        stream->memory = memory;
    else
        free(memory);
    return stream;
}

static ssize_t read_fixed(FILE *stream, void *bytes, size_t count) {
    struct memory *memory = stream->memory;
    if (memory->position >= memory->length)
        return 0;
    count = MIN(count, memory->length - memory->position);
    memcpy(bytes, memory->bytes + memory->position, count);
    memory->position += count;
    return count;
}

static ssize_t write_fixed(FILE *stream, const void *bytes, size_t count) {
    struct memory *memory = stream->memory;
    if (stream->appending)
        memory->position = memory->length;
    count = MIN(count, memory->size - memory->position);
    if (count == 0)
        return FAIL(ENOSPC, -1);
    store(memory, bytes, count);
    return count;
}

static off_t seek_fixed(FILE *stream, off_t offset, int whence) {
    struct memory *memory = stream->memory;
    return seek_within(memory, offset, whence, memory->size);
}

static const struct device fixed_device = {read_fixed, write_fixed, seek_fixed, close_memory};

FILE *fmemopen(void *buffer, size_t size, const char *mode) {
    int flags = __open_flags(mode);
    if (flags < 0)
        return NULL;
    struct memory *memory = calloc(1, sizeof *memory + (buffer ? 0 : MIN(size, INT_MAX)));
    if (!memory)
        return NULL;
    memory->bytes = buffer ? buffer : memory + 1;
    memory->size = size;
    if (*mode == 'r')
        memory->length = size;
    else if (*mode == 'a')
        memory->position = memory->length = strnlen(memory->bytes, size);
    else if ((flags & O_ACCMODE) == O_RDWR && size > 0)
        memory->bytes[0] = '\0';
    return open_memory(&fixed_device, memory, flags);
}

// Leaves room for a NUL after `length` bytes. New room is zero, as a seek past the end must find it.
static bool make_room(struct memory *memory, size_t length) {
    if (length < memory->size)
        return true;
    size_t size = 2 * length + 1;
    char *bytes = realloc(memory->bytes, size);
    if (!bytes)
        return false;
    memset(bytes + memory->size, 0, size - memory->size);
    *memory->reported_bytes = memory->bytes = bytes;
    memory->size = size;
    return true;
}

static ssize_t write_growing(FILE *stream, const void *bytes, size_t count) {
    struct memory *memory = stream->memory;
    if (!make_room(memory, memory->position + count))
        return -1;
    store(memory, bytes, count);
    *memory->reported_length = memory->position;
    return count;
}

static off_t seek_growing(FILE *stream, off_t offset, int whence) {
    struct memory *memory = stream->memory;
    if (seek_within(memory, offset, whence, INT_MAX) < 0 || !make_room(memory, memory->position))
        return -1;
    return *memory->reported_length = memory->position;
}

static const struct device growing_device = {NULL, write_growing, seek_growing, close_memory};

FILE *open_memstream(char **text, size_t *length) {
    struct memory *memory = malloc(sizeof *memory);
    if (!memory)
        return NULL;
    *memory = (struct memory){.reported_bytes = text, .reported_length = length};
    *length = 0;
    if (make_room(memory, 0))
        return open_memory(&growing_device, memory, O_WRONLY);
    free(memory);
    return NULL;
}
