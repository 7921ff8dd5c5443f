// printf and its family, which differ only in their sink.
#include "../stdio/stream.h"
#include "format.h"
#include <limits.h>
#include <stdlib.h>

// The text is gathered first, so that even an unbuffered stream gets a message in one write.
#define GATHERED_SIZE 1024

int vfprintf(FILE *stream, const char *format, va_list arguments) {
    char gathered[GATHERED_SIZE];
    struct sink sink = {gathered, gathered, gathered + GATHERED_SIZE, stream};
    int length = __format(&sink, format, arguments);
    __sink_pass_on(&sink);
    return sink.failed ? -1 : length;
}

int vprintf(const char *format, va_list arguments) {
    return vfprintf(stdout, format, arguments);
}

int vdprintf(int fd, const char *format, va_list arguments) {
    char unused;
    FILE stream = {.fd = fd, .buffering = _IONBF, .buffer = &unused, .writable = true, .device = &__descriptor_device};
    return vfprintf(&stream, format, arguments);
}

// Returns the length of the whole text, even if only some of it fits.
int vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
    struct sink sink = {text, text, size == 0 ? text : text + (size > INT_MAX ? INT_MAX : size - 1)};
    int length = __format(&sink, format, arguments);
    if (size > 0)
        *sink.next = '\0';
    return length;
}

int vsprintf(char *text, const char *format, va_list arguments) {
    return vsnprintf(text, INT_MAX, format, arguments);
}

int vasprintf(char **text, const char *format, va_list arguments) {
    int length = vsnprintf(NULL, 0, format, arguments); // __format works on a copy of the arguments
    if (length < 0 || !(*text = malloc(length + 1UL)))
        return -1;
    return vsprintf(*text, format, arguments);
}

int printf(const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vfprintf(stdout, format, arguments));
}

int fprintf(FILE *stream, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vfprintf(stream, format, arguments));
}

int dprintf(int fd, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vdprintf(fd, format, arguments));
}

int sprintf(char *text, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vsnprintf(text, INT_MAX, format, arguments));
}

int snprintf(char *text, size_t size, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vsnprintf(text, size, format, arguments));
}

int asprintf(char **text, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(format, vasprintf(text, format, arguments));
}
