// Measuring, copying and joining strings.
#include "../internal.h"
#include <stdlib.h>
#include <string.h>

size_t strlen(const char *text) {
    return __cpu_strlen(text);
}

size_t strnlen(const char *text, size_t limit) {
    const char *end = memchr(text, '\0', limit);
    return end ? (size_t)(end - text) : limit;
}

char *stpcpy(char *target, const char *source) {
    size_t length = strlen(source);
    __cpu_memmove(target, source, length + 1);
    return target + length;
}

char *strcpy(char *target, const char *source) {
    __cpu_memmove(target, source, __cpu_strlen(source) + 1);
    return target;
}

// Pads with NULs, but writes none if the source fills the array.
char *stpncpy(char *target, const char *source, size_t size) {
    size_t length = strnlen(source, size);
    __cpu_memmove(target, source, length);
    __cpu_memset(target + length, 0, size - length);
    return target + length;
}

char *strncpy(char *target, const char *source, size_t size) {
    stpncpy(target, source, size);
    return target;
}

char *strcat(char *target, const char *source) {
    strcpy(target + strlen(target), source);
    return target;
}

static char *copy_and_end(char *target, const char *source, size_t length) {
    __cpu_memmove(target, source, length);
    target[length] = '\0';
    return target;
}

char *strncat(char *target, const char *source, size_t limit) {
    copy_and_end(target + strlen(target), source, strnlen(source, limit));
    return target;
}

// Returns the length that it wanted to write.
size_t strlcpy(char *target, const char *source, size_t size) {
    size_t length = strlen(source);
    if (size > 0)
        copy_and_end(target, source, length < size ? length : size - 1);
    return length;
}

size_t strlcat(char *target, const char *source, size_t size) {
    size_t length = strnlen(target, size);
    return length + strlcpy(target + length, source, size - length);
}

// In our locales, strings already sort by their bytes.
size_t strxfrm(char *target, const char *source, size_t size) {
    return strlcpy(target, source, size);
}

char *strndup(const char *text, size_t limit) {
    size_t length = strnlen(text, limit);
    char *copy = malloc(length + 1);
    return copy ? copy_and_end(copy, text, length) : NULL;
}

char *strdup(const char *text) {
    return strndup(text, strlen(text));
}
