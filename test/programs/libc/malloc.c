#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SLOTS 500

static unsigned char *blocks[SLOTS];
static size_t sizes[SLOTS];

static int is_filled(unsigned char *block, size_t size, int byte) {
    return size == 0 || (block[0] == (unsigned char)byte && memcmp(block, block + 1, size - 1) == 0);
}

// Every block is filled with its slot's number, so any two that overlap are found out.
static int churn(void) {
    int faults = 0;
    for (int round = 0; round < 30000; round++) {
        int slot = rand() % SLOTS, way = rand() % 8;
        size_t size = 1 + rand() % (round % 97 == 0 ? 200000 : round % 5 == 0 ? 3000 : 100);
        faults += !is_filled(blocks[slot], sizes[slot], slot);
        if (way < 2) {
            blocks[slot] = realloc(blocks[slot], size);
            faults += !is_filled(blocks[slot], size < sizes[slot] ? size : sizes[slot], slot);
        } else {
            free(blocks[slot]);
            blocks[slot] = way == 2 ? calloc(size, 1) : way == 3 ? aligned_alloc(256, size) : malloc(size);
            faults += way == 2 && !is_filled(blocks[slot], size, 0);
        }
        faults += (uintptr_t)blocks[slot] % (way == 3 ? 256 : 16) != 0;
        memset(blocks[slot], slot, sizes[slot] = size);
        if (round == 20000)
            memset(sbrk(1001), 1, 1001);
    }
    for (int slot = 0; slot < SLOTS; slot++)
        free(blocks[slot]);
    return faults;
}

static int gives_memory_back(void) {
    char *start = sbrk(0);
    void **list = NULL;
    for (int count = 0; count < 20000; count++) {
        void **node = malloc(200);
        *node = list;
        list = node;
    }
    int grew = (char *)sbrk(0) - start > 3000000;
    for (void **next; list; list = next) {
        next = *list;
        free(list);
    }
    malloc_trim(0);
    return grew && (char *)sbrk(0) - start < 5000000;
}

int main(void) {
    char *first = malloc(1), *second = malloc(25), *third = malloc(0);
    printf("%td %td %zu\n", second - first, third - second, malloc_usable_size(second));
    free(second);
    printf("%d %p\n", malloc(30) == second, realloc(first, 0));
    printf("gives back: %d\n", gives_memory_back());
    printf("faults: %d\n", churn());

    volatile size_t huge = SIZE_MAX / 2;
    void *block = malloc(huge);
    printf("%p %m\n", block);
    printf("%p %p %p\n", calloc(huge, 4), realloc(third, huge), reallocarray(NULL, huge, 4));
    printf("%d", posix_memalign(&block, 24, 1) == EINVAL);
    printf(" %d", posix_memalign(&block, 4096, 1));
    printf(" %d\n", (int)((uintptr_t)block % 4096));

    char *before = sbrk(0);
    printf("%d", sbrk(100) == before);
    printf(" %d", brk(before + 40));
    printf(" %td\n", (char *)sbrk(0) - before);
}
