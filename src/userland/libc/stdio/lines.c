// Reading a line at a time.
#include "stream.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define FIRST_LINE_CAPACITY 120

// Copies at most `room` bytes, stopping after the delimiter, and returns how many.
static size_t read_until(FILE *stream, int delimiter, char *line, size_t room) {
    size_t length = 0;
    char *found = NULL;
    while (!found && length < room && (stream->read_next < stream->read_end || __stream_refill(stream))) {
        size_t count = MIN(room - length, (size_t)(stream->read_end - stream->read_next));
        found = memchr(stream->read_next, delimiter, count);
        if (found)
            count = found + 1 - stream->read_next;
        __cpu_memcpy(line + length, stream->read_next, count);
        stream->read_next += count;
        length += count;
    }
    return length;
}

char *fgets(char *line, int size, FILE *stream) {
    if (size <= 0)
        return NULL;
    size_t length = read_until(stream, '\n', line, size - 1);
    if (length == 0 && size > 1)
        return NULL;
    line[length] = '\0';
    return line;
}

// Nothing tells it how long the array is, which is why C11 dropped it.
char *gets(char *line) {
    size_t length = read_until(stdin, '\n', line, SIZE_MAX);
    if (length == 0)
        return NULL;
    line[line[length - 1] == '\n' ? length - 1 : length] = '\0';
    return line;
}

static bool grow_line(char **line, size_t *capacity) {
    size_t larger = MAX(2 * *capacity, FIRST_LINE_CAPACITY);
    char *moved = realloc(*line, larger);
    if (!moved)
        return false;
    *line = moved;
    *capacity = larger;
    return true;
}

ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *stream) {
    if (!line || !capacity)
        return FAIL(EINVAL, -1);
    if (!*line || *capacity == 0) {
        *line = NULL;
        *capacity = 0;
    }
    size_t length = 0, room, got;
    do {
        if (length + 1 >= *capacity && !grow_line(line, capacity))
            return -1;
        room = *capacity - length - 1;
        got = read_until(stream, delimiter, *line + length, room);
        length += got;
    } while (got == room && (*line)[length - 1] != (char)delimiter);
    if (length == 0)
        return -1;
    (*line)[length] = '\0';
    return length;
}

ssize_t getline(char **line, size_t *capacity, FILE *stream) {
    return getdelim(line, capacity, '\n', stream);
}
