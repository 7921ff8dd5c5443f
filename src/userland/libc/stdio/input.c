// Reading from a stream.
#include "stream.h"
#include <sys/param.h>

static bool begin_reading(FILE *stream) {
    if (!stream->readable) {
        stream->failed = true;
        return FAIL(EBADF, false);
    }
    if (stream->buffering == UNDECIDED)
        __stream_choose_buffering(stream);
    if (stream->write_next && __stream_drain(stream) == EOF)
        return false;
    stream->write_next = stream->write_end = NULL;
    return true;
}

// The end of the file is remembered until clearerr, even on a terminal that has more to give.
static size_t read_from_device(FILE *stream, char *bytes, size_t count) {
    if (stream->at_end)
        return 0;
    // A prompt has no newline, but must be seen before the program waits for the answer.
    if (stream->buffering != _IOFBF && stdout->buffering == _IOLBF && stdout->write_next)
        __stream_drain(stdout);
    ssize_t got = stream->device->read(stream, bytes, count);
    if (got > 0)
        return got;
    if (got == 0)
        stream->at_end = true;
    else
        stream->failed = true;
    return 0;
}

// Called when all input has been taken. Returns whether there is more.
bool __stream_refill(FILE *stream) {
    stream->read_next = stream->waiting_next;
    stream->read_end = stream->waiting_end;
    stream->waiting_next = stream->waiting_end = NULL;
    if (stream->read_next < stream->read_end)
        return true;
    if (!begin_reading(stream))
        return false;
    size_t got = read_from_device(stream, stream->buffer, stream->buffering == _IONBF ? 1 : stream->capacity);
    stream->read_next = stream->buffer;
    stream->read_end = stream->buffer + got;
    return got > 0;
}

int fgetc(FILE *stream) {
    return NEXT_CHARACTER(stream);
}

int getc(FILE *stream) {
    return NEXT_CHARACTER(stream);
}

int getchar(void) {
    FILE *stream = stdin;
    return NEXT_CHARACTER(stream);
}

int ungetc(int character, FILE *stream) {
    char *end = stream->pushed_back + MOST_PUSHED_BACK;
    if (character == EOF || !begin_reading(stream))
        return EOF;
    if (stream->read_end != end) {
        stream->waiting_next = stream->read_next;
        stream->waiting_end = stream->read_end;
        stream->read_next = stream->read_end = end;
    }
    if (stream->read_next == stream->pushed_back)
        return EOF;
    *--stream->read_next = character;
    stream->at_end = false;
    return (unsigned char)character;
}

// Takes what is in the buffer. If it is empty, whole buffers' worth go straight to the caller.
static size_t read_some(FILE *stream, char *bytes, size_t wanted) {
    if (stream->read_next == stream->read_end) {
        if (!begin_reading(stream))
            return 0;
        size_t direct = stream->buffering == _IONBF ? wanted : wanted - wanted % stream->capacity;
        if (direct > 0 && __stream_unread(stream) == 0)
            return read_from_device(stream, bytes, direct);
        if (!__stream_refill(stream))
            return 0;
    }
    size_t count = MIN(wanted, (size_t)(stream->read_end - stream->read_next));
    __cpu_memcpy(bytes, stream->read_next, count);
    stream->read_next += count;
    return count;
}

size_t fread(void *items, size_t size, size_t count, FILE *stream) {
    size_t wanted = size * count, done = 0, got;
    while (done < wanted && (got = read_some(stream, (char *)items + done, wanted - done)) > 0)
        done += got;
    return size == 0 ? 0 : done / size;
}

int getw(FILE *stream) {
    int word;
    return fread(&word, sizeof word, 1, stream) == 1 ? word : EOF;
}
