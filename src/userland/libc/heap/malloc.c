// malloc and its family. A few freed chunks of each small size are cached, so that the common case merges nothing.
#include "heap.h"
#include <malloc.h>
#include <stdlib.h>

#define CACHED_SIZES_END 1024
#define MOST_CACHED_OF_A_SIZE 16
#define LARGE_FREE_SPACE (64 * 1024)

static struct chunk *cache[CACHED_SIZES_END / ALIGNMENT];
static unsigned char cache_length[CACHED_SIZES_END / ALIGNMENT];
static unsigned cached_chunks;

static struct chunk *take_cached(unsigned list) {
    struct chunk *chunk = cache[list];
    if (!IS_IN_HEAP(chunk))
        __report_write_after_free();
    if (!IS_SEALED(chunk))
        __report_overrun();
    if (!(chunk->size_and_flags & CACHED))
        __report_write_after_free();
    chunk->size_and_flags &= ~CACHED;
    cache[list] = chunk->next;
    cache_length[list]--;
    cached_chunks--;
    return chunk;
}

static void empty_cache(void) {
    for (unsigned list = 0; cached_chunks > 0; list++)
        while (cache_length[list] > 0)
            __chunk_release(take_cached(list));
}

// The chunk of a block that the program passes in, once it is sure to be one that is in use.
static struct chunk *checked_chunk(const char *function, void *block) {
    struct chunk *chunk = CHUNK_OF(block);
    if (!IS_IN_HEAP(chunk) || !IS_SEALED(chunk) || (chunk->size_and_flags & (IN_USE | CACHED)) != IN_USE)
        __report_bad_block(function, block);
    struct chunk *after = NEXT_CHUNK(chunk);
    if (!IS_SEALED(after))
        __report_overrun();
    return chunk;
}

void *malloc(size_t request) {
    if (request > LARGEST_REQUEST)
        return FAIL(ENOMEM, NULL);
    unsigned size = CHUNK_SIZE_FOR(request);
    if (size < CACHED_SIZES_END && cache_length[size / ALIGNMENT] > 0)
        return BLOCK_OF(take_cached(size / ALIGNMENT));
    struct chunk *chunk = __chunk_allocate(size);
    if (!chunk && cached_chunks > 0) {
        empty_cache();
        chunk = __chunk_allocate(size);
    }
    return chunk ? BLOCK_OF(chunk) : FAIL(ENOMEM, NULL);
}

void free(void *block) {
    if (!block)
        return;
    struct chunk *chunk = checked_chunk("free", block);
    unsigned list = SIZE_OF(chunk) / ALIGNMENT;
    if (list < COUNT_OF(cache) && cache_length[list] < MOST_CACHED_OF_A_SIZE) {
        chunk->size_and_flags |= CACHED;
        chunk->next = cache[list];
        cache[list] = chunk;
        cache_length[list]++;
        cached_chunks++;
    } else if (__chunk_release(chunk) >= LARGE_FREE_SPACE) {
        empty_cache(); // a cached chunk may be all that keeps this space from the top
        __top_trim_if_large();
    }
}

void *calloc(size_t count, size_t size) {
    if (size != 0 && count > LARGEST_REQUEST / size)
        return FAIL(ENOMEM, NULL);
    bool is_large = count * size >= LARGE_FREE_SPACE;
    char *untouched = is_large && __top_reserve(0) ? __heap_untouched : NULL;
    char *block = malloc(count * size);
    if (!block)
        return NULL;
    // A large block from the top is left as it came, so that its pages cost nothing until they are used.
    char *end = block + count * size;
    if (block <= untouched && untouched < end)
        end = untouched;
    __cpu_memset(block, 0, end - block);
    return block;
}

void *realloc(void *block, size_t request) {
    if (!block)
        return malloc(request);
    struct chunk *chunk = checked_chunk("realloc", block);
    if (request == 0) {
        free(block);
        return NULL;
    }
    if (request <= LARGEST_REQUEST && __chunk_resize(chunk, CHUNK_SIZE_FOR(request)))
        return block;
    void *moved = malloc(request);
    if (moved) {
        __cpu_memcpy(moved, block, SIZE_OF(chunk) - HEADER_SIZE);
        free(block);
    }
    return moved;
}

void *reallocarray(void *block, size_t count, size_t size) {
    if (size != 0 && count > LARGEST_REQUEST / size)
        return FAIL(ENOMEM, NULL);
    return realloc(block, count * size);
}

size_t malloc_usable_size(void *block) {
    return block ? SIZE_OF(checked_chunk("malloc_usable_size", block)) - HEADER_SIZE : 0;
}

int malloc_trim(size_t spare) {
    empty_cache();
    return __top_trim(spare);
}
