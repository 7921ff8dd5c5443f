// How a stream is buffered, and how its device is brought up to date.
#include "stream.h"
#include <stdio_ext.h>
#include <sys/stat.h>
#include <unistd.h>

// A terminal gets each line as it ends. Anything else gets nothing until the buffer is full.
void __stream_choose_buffering(FILE *stream) {
    int saved_errno = errno;
    struct stat status;
    bool is_terminal =
        stream->fd >= 0 && fstat(stream->fd, &status) == 0 && S_ISCHR(status.st_mode) && isatty(stream->fd);
    stream->buffering = is_terminal ? _IOLBF : _IOFBF;
    if (is_terminal && stream->capacity > TERMINAL_BUFFER_SIZE)
        stream->capacity = TERMINAL_BUFFER_SIZE;
    errno = saved_errno;
}

// How far the device is ahead of the program.
size_t __stream_unread(FILE *stream) {
    return (stream->read_end - stream->read_next) + (stream->waiting_end - stream->waiting_next);
}

void __stream_forget_input(FILE *stream) {
    stream->read_next = stream->read_end = stream->waiting_next = stream->waiting_end = NULL;
}

// Writes what output there is, or moves the device back over unread input. A pipe or a terminal cannot go back, and
// then the input stays: that is why fflush(stdin) throws nothing away.
int __stream_sync(FILE *stream) {
    if (stream->write_next)
        return __stream_drain(stream);
    off_t unread = __stream_unread(stream);
    if (unread > 0 && stream->device->seek(stream, -unread, SEEK_CUR) < 0)
        return errno == ESPIPE ? 0 : EOF;
    __stream_forget_input(stream);
    return 0;
}

int fflush(FILE *stream) {
    if (stream)
        return __stream_sync(stream);
    int result = 0;
    for (FILE *each = __streams; each; each = each->next)
        if (each->write_next && __stream_drain(each) == EOF)
            result = EOF;
    return result;
}

// Input is moved back too. So a child that calls exit moves the offset of a file that its parent is still reading.
void __flush_at_exit(void) {
    for (FILE *each = __streams; each; each = each->next)
        if (each->fd >= 0)
            __stream_sync(each);
}

int setvbuf(FILE *stream, char *buffer, int mode, size_t size) {
    if (mode != _IOFBF && mode != _IOLBF && mode != _IONBF)
        return FAIL(EINVAL, EOF);
    if (__stream_sync(stream) == EOF)
        return EOF;
    stream->write_next = stream->write_end = NULL;
    stream->buffering = buffer && size == 0 ? _IONBF : mode;
    if (buffer && stream->buffering != _IONBF) {
        stream->buffer = buffer;
        stream->capacity = size;
    }
    return 0;
}

void setbuffer(FILE *stream, char *buffer, size_t size) {
    setvbuf(stream, buffer, buffer ? _IOFBF : _IONBF, size);
}

void setbuf(FILE *stream, char *buffer) {
    setbuffer(stream, buffer, BUFSIZ);
}

void setlinebuf(FILE *stream) {
    setvbuf(stream, NULL, _IOLBF, 0);
}

size_t __fbufsize(FILE *stream) {
    return stream->buffering == UNDECIDED ? 0 : stream->buffering == _IONBF ? 1 : stream->capacity;
}

size_t __fpending(FILE *stream) {
    return stream->write_next ? stream->write_next - stream->buffer : 0;
}

int __flbf(FILE *stream) {
    return stream->buffering == _IOLBF;
}

void __fpurge(FILE *stream) {
    __stream_forget_input(stream);
    stream->write_next = stream->write_end = NULL;
}
