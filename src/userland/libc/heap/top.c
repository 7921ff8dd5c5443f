// The top chunk, which grows and shrinks with the program break.
#include "heap.h"
#include <unistd.h>

#define SPARE (128 * 1024)
#define HIGHEST_TRIM_THRESHOLD (32 * 1024 * 1024)

struct chunk *__first_chunk;
struct chunk *__top_chunk;

// From here up the heap is still as the kernel gave it: zero, and not yet paged in.
char *__heap_untouched;

// A block that lies beyond the end, but below this, was freed and then trimmed away.
char *__heap_highest_end;

static char *heap_end;
static size_t trim_threshold = 2 * SPARE;

// Lets the top begin at another place, lower or higher.
void __top_move(struct chunk *chunk) {
    __top_chunk = chunk;
    unsigned size = heap_end - (char *)BLOCK_OF(chunk);
    SET_HEADER(chunk, size, 0);
    if (__heap_untouched < (char *)BLOCK_OF(chunk))
        __heap_untouched = BLOCK_OF(chunk);
}

// If the program has moved the break itself, the old top stays in use for good, stretched over what is not ours.
static void start_region(char *start) {
    struct chunk *first = CHUNK_OF(ALIGN_UP((size_t)start + HEADER_SIZE, ALIGNMENT));
    unsigned gap = (char *)first - (char *)__top_chunk;
    if (__top_chunk)
        SET_HEADER(__top_chunk, gap, IN_USE);
    else
        __first_chunk = first;
    __heap_untouched = (char *)ALIGN_UP((size_t)start, __PAGE_SIZE);
    __top_move(first);
}

static bool grow(size_t size) {
    char *start = sbrk(0);
    char *end = (char *)ALIGN_UP((size_t)start + size + SPARE, __PAGE_SIZE);
    if (start < heap_end || brk(end) < 0)
        return false;
    bool adjoins = start == heap_end;
    heap_end = end;
    if (__heap_highest_end < end)
        __heap_highest_end = end;
    if (adjoins)
        __top_move(__top_chunk);
    else
        start_region(start);
    return true;
}

// Makes sure that the top can give this many bytes and still be a chunk.
bool __top_reserve(unsigned size) {
    if (__top_chunk && !IS_SEALED(__top_chunk))
        __report_overrun();
    return (__top_chunk && SIZE_OF(__top_chunk) >= size + SMALLEST_CHUNK) || grow(size);
}

// Gives the kernel back all but `spare` bytes of the top.
bool __top_trim(size_t spare) {
    if (!__top_chunk || spare >= SIZE_OF(__top_chunk) || sbrk(0) != heap_end)
        return false;
    char *end = (char *)ALIGN_UP((size_t)BLOCK_OF(__top_chunk) + SMALLEST_CHUNK + spare, __PAGE_SIZE);
    if (end >= heap_end || brk(end) < 0)
        return false;
    heap_end = end;
    if (__heap_untouched > end)
        __heap_untouched = end;
    __top_move(__top_chunk);
    return true;
}

// The threshold rises with each trim, or a program that takes and frees one large block would move the break each time.
void __top_trim_if_large(void) {
    size_t size = SIZE_OF(__top_chunk);
    if (size >= trim_threshold && __top_trim(SPARE) && 2 * size <= HIGHEST_TRIM_THRESHOLD)
        trim_threshold = 2 * size;
}
