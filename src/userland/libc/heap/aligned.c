// Blocks at a multiple of a power of two: take enough to contain one, and free what lies on either side.
#include "heap.h"
#include <malloc.h>
#include <stdlib.h>
#include <sys/param.h>

void *memalign(size_t alignment, size_t request) {
    if (!powerof2(alignment))
        return FAIL(EINVAL, NULL);
    if (alignment <= ALIGNMENT)
        return malloc(request);
    if (alignment > LARGEST_REQUEST || request > LARGEST_REQUEST - alignment)
        return FAIL(ENOMEM, NULL);
    unsigned size = CHUNK_SIZE_FOR(request);
    struct chunk *lead = __chunk_allocate(SMALLEST_CHUNK + alignment + size);
    if (!lead)
        return FAIL(ENOMEM, NULL);
    struct chunk *chunk = CHUNK_OF(ALIGN_UP((size_t)BLOCK_OF(lead) + SMALLEST_CHUNK, alignment));
    __chunk_split(lead, (char *)chunk - (char *)lead);
    __chunk_release(lead);
    __chunk_resize(chunk, size);
    return BLOCK_OF(chunk);
}

void *aligned_alloc(size_t alignment, size_t request) {
    return memalign(alignment, request);
}

void *valloc(size_t request) {
    return memalign(__PAGE_SIZE, request);
}

int posix_memalign(void **pointer, size_t alignment, size_t request) {
    if (alignment < sizeof(void *) || !powerof2(alignment))
        return EINVAL;
    void *block = memalign(alignment, request);
    if (!block)
        return ENOMEM;
    *pointer = block;
    return 0;
}
