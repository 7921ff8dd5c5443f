// Splitting and merging. No two free chunks are ever neighbours, and none comes just before the top.
#include "heap.h"

static unsigned *size_before(struct chunk *chunk) {
    return (unsigned *)chunk - 1;
}

static void set_size(struct chunk *chunk, unsigned size) {
    unsigned flags = chunk->size_and_flags % ALIGNMENT;
    SET_HEADER(chunk, size, flags);
}

static struct chunk *take_free_chunk_before(struct chunk *chunk) {
    struct chunk *before = CHUNK_AT(chunk, -(long)*size_before(chunk));
    if (!IS_IN_HEAP(before) || NEXT_CHUNK(before) != chunk)
        __report_write_after_free();
    __bin_remove(before);
    return before;
}

// Frees a chunk, merging it with its free neighbours, and returns the size that they make together.
unsigned __chunk_release(struct chunk *chunk) {
    struct chunk *after = NEXT_CHUNK(chunk);
    if (!IS_SEALED(after))
        __report_overrun();
    chunk->size_and_flags &= ~(IN_USE | CACHED); // if merging buries this header, it still gives away a second free
    if (chunk->size_and_flags & AFTER_FREE)
        chunk = take_free_chunk_before(chunk);
    if (after == __top_chunk) {
        __top_move(chunk);
        return SIZE_OF(chunk);
    }
    if (!(after->size_and_flags & IN_USE)) {
        __bin_remove(after);
        after = NEXT_CHUNK(after);
    }
    unsigned size = (char *)after - (char *)chunk;
    SET_HEADER(chunk, size, 0);
    *size_before(after) = size;
    after->size_and_flags |= AFTER_FREE;
    __bin_add(chunk);
    return size;
}

// Cuts a chunk that is in use into two that are, the first of this size.
void __chunk_split(struct chunk *chunk, unsigned size) {
    struct chunk *rest = CHUNK_AT(chunk, size);
    unsigned rest_size = SIZE_OF(chunk) - size;
    SET_HEADER(rest, rest_size, IN_USE);
    set_size(chunk, size);
}

static void release_excess(struct chunk *chunk, unsigned size) {
    if (SIZE_OF(chunk) - size < SMALLEST_CHUNK)
        return;
    __chunk_split(chunk, size);
    __chunk_release(NEXT_CHUNK(chunk));
}

struct chunk *__chunk_allocate(unsigned size) {
    struct chunk *chunk = __bin_take(size);
    if (chunk) {
        chunk->size_and_flags |= IN_USE;
        NEXT_CHUNK(chunk)->size_and_flags &= ~AFTER_FREE;
        release_excess(chunk, size);
    } else if (__top_reserve(size)) {
        chunk = __top_chunk;
        SET_HEADER(chunk, size, IN_USE);
        __top_move(CHUNK_AT(chunk, size));
    }
    return chunk;
}

// Changes the size of a chunk where it stands, if what follows it has the room.
bool __chunk_resize(struct chunk *chunk, unsigned size) {
    struct chunk *after = NEXT_CHUNK(chunk);
    if (size > SIZE_OF(chunk) && after == __top_chunk) {
        if (!__top_reserve(size - SIZE_OF(chunk)) || after != __top_chunk)
            return false;
        set_size(chunk, size);
        __top_move(CHUNK_AT(chunk, size));
    } else if (size > SIZE_OF(chunk)) {
        if (after->size_and_flags & IN_USE || SIZE_OF(chunk) + SIZE_OF(after) < size)
            return false;
        __bin_remove(after);
        set_size(chunk, SIZE_OF(chunk) + SIZE_OF(after));
        NEXT_CHUNK(chunk)->size_and_flags &= ~AFTER_FREE;
    }
    release_excess(chunk, size);
    return true;
}
