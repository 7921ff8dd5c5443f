// The heap is a row of chunks, each an eight-byte header and the block that malloc hands out. The last chunk, the top,
// is what has not been handed out yet. Blocks have the sizes that they have on Linux, so that an overrun which goes
// unnoticed there is harmless here too. Every address fits 31 bits, so a size fits an unsigned int.
#pragma once
#include "../internal.h"

#define ALIGNMENT 16
#define HEADER_SIZE 8
#define SMALLEST_CHUNK 32
#define LARGEST_REQUEST 0x7ff00000

// The low bits of a header's size.
#define IN_USE 1     // handed out, or cached
#define CACHED 2     // freed, but kept whole for the next request of its size
#define AFTER_FREE 4 // the chunk before is free, and has its size in its last four bytes

struct chunk {
    unsigned size_and_flags;
    unsigned seal; // made from the address and the size, so that stray bytes do not pass for a header
    // Only a free or a cached chunk has these; the block begins here.
    struct chunk *next;
    struct chunk *previous;
};

#define SIZE_OF(chunk) ((chunk)->size_and_flags & ~(ALIGNMENT - 1))
#define CHUNK_AT(base, offset) ((struct chunk *)((char *)(base) + (offset)))
#define NEXT_CHUNK(chunk) CHUNK_AT(chunk, SIZE_OF(chunk))
#define BLOCK_OF(chunk) ((void *)((char *)(chunk) + HEADER_SIZE))
#define CHUNK_OF(block) CHUNK_AT(block, -HEADER_SIZE)
#define CHUNK_SIZE_FOR(request)                \
    ((request) <= SMALLEST_CHUNK - HEADER_SIZE \
         ? SMALLEST_CHUNK                      \
         : ((unsigned)(request) + HEADER_SIZE + ALIGNMENT - 1) & ~(ALIGNMENT - 1))

#define SEAL_FOR(chunk, size) ((unsigned)(size_t)(chunk) ^ (size) ^ 0x5ea1ed00)
#define IS_SEALED(chunk) ((chunk)->seal == SEAL_FOR(chunk, SIZE_OF(chunk)))
#define SET_HEADER(chunk, size, flags) \
    ((chunk)->seal = SEAL_FOR(chunk, size), (chunk)->size_and_flags = (size) | (flags))
#define IS_IN_HEAP(chunk) ((chunk) >= __first_chunk && (chunk) < __top_chunk)

extern struct chunk *__first_chunk;
extern struct chunk *__top_chunk;

// bins.c
void __bin_add(struct chunk *chunk);
void __bin_remove(struct chunk *chunk);
struct chunk *__bin_take(unsigned size);

// top.c
extern char *__heap_untouched;
extern char *__heap_highest_end;
bool __top_reserve(unsigned size);
void __top_move(struct chunk *chunk);
bool __top_trim(size_t spare);
void __top_trim_if_large(void);

// chunks.c
struct chunk *__chunk_allocate(unsigned size);
bool __chunk_resize(struct chunk *chunk, unsigned size);
void __chunk_split(struct chunk *chunk, unsigned size);
unsigned __chunk_release(struct chunk *chunk);

// faults.c
_Noreturn void __report_bad_block(const char *function, void *block);
_Noreturn void __report_overrun(void);
_Noreturn void __report_write_after_free(void);
