// Blocks of memory. The CPU does the loops that matter most.
#include "../internal.h"
#include <string.h>

void *memcpy(void *target, const void *source, size_t count) {
    __cpu_memcpy(target, source, count);
    return target;
}

void *memmove(void *target, const void *source, size_t count) {
    __cpu_memmove(target, source, count);
    return target;
}

void *memset(void *target, int byte, size_t count) {
    __cpu_memset(target, byte, count);
    return target;
}

void *mempcpy(void *target, const void *source, size_t count) {
    __cpu_memcpy(target, source, count);
    return (char *)target + count;
}

void *memccpy(void *target, const void *source, int last, size_t count) {
    const char *found = memchr(source, last, count);
    char *end = mempcpy(target, source, found ? (size_t)(found + 1 - (const char *)source) : count);
    return found ? end : NULL;
}

int memcmp(const void *left, const void *right, size_t count) {
    return __cpu_memcmp(left, right, count);
}

void *memchr(const void *bytes, int byte, size_t count) {
    return __cpu_memchr(bytes, byte, count);
}

void *memrchr(const void *bytes, int byte, size_t count) {
    for (const char *next = (const char *)bytes + count; next != bytes;)
        if (*--next == (char)byte)
            return (void *)next;
    return NULL;
}

void *memmem(const void *bytes, size_t count, const void *wanted, size_t length) {
    for (const char *next = bytes; count >= length; next++, count--)
        if (length == 0 || (*next == *(const char *)wanted && memcmp(next, wanted, length) == 0))
            return (void *)next;
    return NULL;
}

int bcmp(const void *left, const void *right, size_t count) {
    return memcmp(left, right, count);
}

void bcopy(const void *source, void *target, size_t count) {
    __cpu_memmove(target, source, count);
}

void bzero(void *target, size_t count) {
    __cpu_memset(target, 0, count);
}

void explicit_bzero(void *target, size_t count) {
    __cpu_memset(target, 0, count);
}
