// Searching arrays, and linking the elements of a queue.
#include <search.h>
#include <stdlib.h>
#include <string.h>

void *bsearch(const void *key, const void *items, size_t count, size_t size,
              int (*compare)(const void *, const void *)) {
    while (count > 0) {
        const char *middle = (const char *)items + count / 2 * size;
        int order = compare(key, middle);
        if (order == 0)
            return (void *)middle;
        if (order > 0) {
            items = middle + size;
            count--;
        }
        count /= 2;
    }
    return NULL;
}

void *lfind(const void *key, const void *items, size_t *count, size_t size,
            int (*compare)(const void *, const void *)) {
    for (size_t index = 0; index < *count; index++)
        if (compare(key, (const char *)items + index * size) == 0)
            return (char *)items + index * size;
    return NULL;
}

void *lsearch(const void *key, void *items, size_t *count, size_t size, int (*compare)(const void *, const void *)) {
    void *found = lfind(key, items, count, size, compare);
    return found ? found : memcpy((char *)items + (*count)++ * size, key, size);
}

// What an element of a queue must begin with.
struct links {
    struct links *next, *previous;
};

void insque(void *element, void *previous) {
    struct links *added = element, *before = previous;
    added->next = before ? before->next : NULL;
    added->previous = before;
    if (before)
        before->next = added;
    if (added->next)
        added->next->previous = added;
}

void remque(void *element) {
    struct links *removed = element;
    if (removed->next)
        removed->next->previous = removed->previous;
    if (removed->previous)
        removed->previous->next = removed->next;
}
