// Says what a program has done to its heap, and ends it.
#include "heap.h"
#include <string.h>

#define LONGEST_REASON 200

void __report_overrun(void) {
    __abort_because("damaged heap: the program wrote past the end of a block from malloc, or before its start");
}

void __report_write_after_free(void) {
    __abort_because("damaged heap: the program wrote to a block after it had freed it");
}

static _Noreturn void report(const char *fault, const char *function, const char *what) {
    char reason[LONGEST_REASON];
    strcpy(stpcpy(stpcpy(stpcpy(reason, fault), function), " was given "), what);
    __abort_because(reason);
}

// Walks the heap from its start, as the bytes before a bad pointer cannot be trusted to be a header.
static struct chunk *chunk_around(struct chunk *place) {
    for (struct chunk *chunk = __first_chunk;; chunk = NEXT_CHUNK(chunk)) {
        if (!IS_SEALED(chunk))
            __report_overrun();
        if (chunk == __top_chunk || place < NEXT_CHUNK(chunk))
            return chunk;
    }
}

void __report_bad_block(const char *function, void *block) {
    struct chunk *place = CHUNK_OF(block);
    if (place < __first_chunk || (char *)block >= __heap_highest_end)
        report("invalid free: ", function, "a pointer that did not come from malloc");
    struct chunk *chunk = chunk_around(place);
    if ((chunk->size_and_flags & (IN_USE | CACHED)) == IN_USE)
        report("invalid free: ", function, "a pointer into the middle of a block, not the one that malloc returned");
    report("double free: ", function, "a block that had already been freed");
}
