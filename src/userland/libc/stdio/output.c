// Writing to a stream.
#include "stream.h"
#include <string.h>

static size_t write_to_device(FILE *stream, const char *bytes, size_t count) {
    size_t done = 0;
    while (done < count) {
        ssize_t written = stream->device->write(stream, bytes + done, count - done);
        if (written <= 0) {
            stream->failed = true;
            break;
        }
        done += written;
    }
    return done;
}

// Writes out the buffer. What the device refuses is lost.
int __stream_drain(FILE *stream) {
    size_t count = stream->write_next - stream->buffer;
    stream->write_next = stream->buffer;
    return write_to_device(stream, stream->buffer, count) == count ? 0 : EOF;
}

static bool begin_writing(FILE *stream) {
    if (!stream->writable) {
        stream->failed = true;
        return FAIL(EBADF, false);
    }
    if (stream->buffering == UNDECIDED)
        __stream_choose_buffering(stream);
    __stream_sync(stream);
    __stream_forget_input(stream);
    stream->write_next = stream->buffer;
    stream->write_end = stream->buffer + (stream->buffering == _IONBF ? 0 : stream->capacity);
    return true;
}

static void put_in_buffer(FILE *stream, const char *bytes, size_t count) {
    __cpu_memcpy(stream->write_next, bytes, count);
    stream->write_next += count;
}

// Fills the buffer and writes it. Whole buffers' worth of the rest go straight to the device.
static size_t write_buffered(FILE *stream, const char *bytes, size_t count) {
    size_t done = stream->write_end - stream->write_next;
    if (count <= done) {
        put_in_buffer(stream, bytes, count);
        return count;
    }
    put_in_buffer(stream, bytes, done);
    if (__stream_drain(stream) == EOF)
        return 0;
    size_t kept = (count - done) % stream->capacity;
    done += write_to_device(stream, bytes + done, count - done - kept);
    if (done < count - kept)
        return done;
    put_in_buffer(stream, bytes + done, kept);
    return count;
}

static size_t write_lines(FILE *stream, const char *bytes, size_t count) {
    const char *last_newline = memrchr(bytes, '\n', count);
    size_t lines = last_newline ? last_newline + 1 - bytes : 0;
    if (lines > 0 && (write_buffered(stream, bytes, lines) < lines || __stream_drain(stream) == EOF))
        return 0;
    return lines + write_buffered(stream, bytes + lines, count - lines);
}

// Returns how many bytes were taken.
size_t __stream_write(FILE *stream, const char *bytes, size_t count) {
    if (count == 0 || (!stream->write_next && !begin_writing(stream)))
        return 0;
    if (stream->buffering == _IOFBF)
        return write_buffered(stream, bytes, count);
    if (stream->buffering == _IOLBF)
        return write_lines(stream, bytes, count);
    return write_to_device(stream, bytes, count);
}

int fputc(int character, FILE *stream) {
    if (stream->write_next < stream->write_end && (character != '\n' || stream->buffering == _IOFBF))
        return (unsigned char)(*stream->write_next++ = character);
    char byte = character;
    return __stream_write(stream, &byte, 1) == 1 ? (unsigned char)byte : EOF;
}

int putc(int character, FILE *stream) {
    return fputc(character, stream);
}

int putchar(int character) {
    return fputc(character, stdout);
}

int fputs(const char *text, FILE *stream) {
    size_t length = strlen(text);
    return __stream_write(stream, text, length) == length ? 1 : EOF;
}

int puts(const char *text) {
    size_t length = strlen(text);
    return __stream_write(stdout, text, length) == length && fputc('\n', stdout) != EOF ? length + 1 : EOF;
}

size_t fwrite(const void *items, size_t size, size_t count, FILE *stream) {
    return size == 0 ? 0 : __stream_write(stream, items, size * count) / size;
}

int putw(int word, FILE *stream) {
    return fwrite(&word, sizeof word, 1, stream) == 1 ? 0 : EOF;
}
