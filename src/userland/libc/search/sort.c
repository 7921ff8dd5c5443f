// qsort is a merge sort, so equal items keep their order, as they do on Linux.
#include "../internal.h"
#include <stdlib.h>
#include <string.h>

#define SMALL_SORT_SIZE 1024

struct sort {
    size_t size;
    int (*compare)(const void *, const void *, void *);
    void *argument;
    char *spare; // room for half of the items
};

static void merge(const struct sort *sort, char *start, char *middle, char *end) {
    size_t size = sort->size;
    char *left = sort->spare, *left_end = left + (middle - start), *right = middle;
    __cpu_memcpy(left, start, middle - start);
    for (; left < left_end && right < end; start += size) {
        char *least;
        if (sort->compare(left, right, sort->argument) <= 0) {
            least = left;
            left += size;
        } else {
            least = right;
            right += size;
        }
        if (size == sizeof(int))
            *(int *)start = *(int *)least;
        else if (size == sizeof(long))
            *(long *)start = *(long *)least;
        else
            __cpu_memcpy(start, least, size);
    }
    __cpu_memcpy(start, left, left_end - left);
}

static void merge_sort(const struct sort *sort, char *items, size_t count) {
    size_t half = count / 2;
    char *middle = items + half * sort->size;
    if (half > 1)
        merge_sort(sort, items, half);
    if (count - half > 1)
        merge_sort(sort, middle, count - half);
    merge(sort, items, middle, items + count * sort->size);
}

static void swap(char *left, char *right, size_t size) {
    for (size_t at = 0; at < size; at++) {
        char byte = left[at];
        left[at] = right[at];
        right[at] = byte;
    }
}

// Needs no memory, but is not stable.
static void shell_sort(const struct sort *sort, char *items, size_t count) {
    for (size_t gap = count; gap > 1;) {
        gap = gap / 3 + 1;
        size_t stride = gap * sort->size;
        for (char *next = items + stride; next < items + count * sort->size; next += sort->size)
            for (char *at = next; at >= items + stride && sort->compare(at - stride, at, sort->argument) > 0;
                 at -= stride)
                swap(at - stride, at, sort->size);
    }
}

void qsort_r(void *items, size_t count, size_t size, int (*compare)(const void *, const void *, void *),
             void *argument) {
    if (count < 2)
        return;
    max_align_t small[SMALL_SORT_SIZE / sizeof(max_align_t)];
    size_t spare_size = count / 2 * size;
    struct sort sort = {size, compare, argument, spare_size <= sizeof small ? small : malloc(spare_size)};
    if (sort.spare)
        merge_sort(&sort, items, count);
    else
        shell_sort(&sort, items, count);
    if (spare_size > sizeof small)
        free(sort.spare);
}

// On this machine a function does not mind an argument too many.
void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    qsort_r(items, count, size, (int (*)(const void *, const void *, void *))compare, NULL);
}
