// The three standard streams, the list of all that are open, and their flags.
#include "stream.h"
#include <unistd.h>

static ssize_t read_descriptor(FILE *stream, void *bytes, size_t count) {
    return read(stream->fd, bytes, count);
}

static ssize_t write_descriptor(FILE *stream, const void *bytes, size_t count) {
    return write(stream->fd, bytes, count);
}

static off_t seek_descriptor(FILE *stream, off_t offset, int whence) {
    return lseek(stream->fd, offset, whence);
}

static int close_descriptor(FILE *stream) {
    return close(stream->fd);
}

const struct device __descriptor_device = {read_descriptor, write_descriptor, seek_descriptor, close_descriptor};

static char input_buffer[STREAM_BUFFER_SIZE];
static char output_buffer[STREAM_BUFFER_SIZE];
static char error_buffer[STREAM_BUFFER_SIZE];

static FILE standard_input = {
    .fd = STDIN_FILENO,
    .buffering = UNDECIDED,
    .buffer = input_buffer,
    .capacity = STREAM_BUFFER_SIZE,
    .readable = true,
    .device = &__descriptor_device,
};

static FILE standard_output = {
    .fd = STDOUT_FILENO,
    .buffering = UNDECIDED,
    .buffer = output_buffer,
    .capacity = STREAM_BUFFER_SIZE,
    .writable = true,
    .device = &__descriptor_device,
    .next = &standard_input,
};

static FILE standard_error = {
    .fd = STDERR_FILENO,
    .buffering = _IONBF,
    .buffer = error_buffer,
    .capacity = STREAM_BUFFER_SIZE,
    .writable = true,
    .device = &__descriptor_device,
    .next = &standard_output,
};

FILE *stdin = &standard_input;
FILE *stdout = &standard_output;
FILE *stderr = &standard_error;

// The newest comes first.
FILE *__streams = &standard_error;

int feof(FILE *stream) {
    return stream->at_end;
}

int ferror(FILE *stream) {
    return stream->failed;
}

void clearerr(FILE *stream) {
    stream->at_end = stream->failed = false;
}

int fileno(FILE *stream) {
    return stream->fd < 0 ? FAIL(EBADF, -1) : stream->fd;
}
