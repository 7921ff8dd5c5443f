// Free chunks, in doubly linked lists by size: a bin for each small size, then four to each doubling.
#include "heap.h"
#include <bits/builtins.h>

#define EXACT_BINS 64
#define BIN_COUNT 160
#define WORD_BITS 32
#define MOST_TRIES_IN_A_BIN 16

static struct chunk *bins[BIN_COUNT];
static unsigned occupied[BIN_COUNT / WORD_BITS]; // a bit for each bin that is not empty
static unsigned free_chunks;

static int bin_for(unsigned size) {
    unsigned units = size / ALIGNMENT;
    if (units < EXACT_BINS)
        return units;
    int bin = EXACT_BINS;
    for (units /= EXACT_BINS / 4; units >= 8; units /= 2)
        bin += 4;
    return bin + units - 4;
}

// The links lie where the program's data was, so a stale pointer can have written over them.
static void check_links(struct chunk *chunk) {
    if (!IS_SEALED(chunk))
        __report_overrun();
    struct chunk *next = chunk->next, *previous = chunk->previous;
    if (next && !(IS_IN_HEAP(next) && next->previous == chunk))
        __report_write_after_free();
    if (previous && !(IS_IN_HEAP(previous) && previous->next == chunk))
        __report_write_after_free();
}

void __bin_add(struct chunk *chunk) {
    unsigned bin = bin_for(SIZE_OF(chunk));
    chunk->previous = NULL;
    chunk->next = bins[bin];
    if (chunk->next)
        chunk->next->previous = chunk;
    bins[bin] = chunk;
    occupied[bin / WORD_BITS] |= 1U << bin % WORD_BITS;
    free_chunks++;
}

void __bin_remove(struct chunk *chunk) {
    check_links(chunk);
    free_chunks--;
    if (chunk->next)
        chunk->next->previous = chunk->previous;
    if (chunk->previous) {
        chunk->previous->next = chunk->next;
        return;
    }
    unsigned bin = bin_for(SIZE_OF(chunk));
    if (bins[bin] != chunk)
        __report_write_after_free();
    bins[bin] = chunk->next;
    if (!chunk->next)
        occupied[bin / WORD_BITS] &= ~(1U << bin % WORD_BITS);
}

static struct chunk *first_from_bin(unsigned bin) {
    unsigned word = bin / WORD_BITS;
    unsigned bits = occupied[word] & ~0U << bin % WORD_BITS;
    while (bits == 0) {
        if (++word == COUNT_OF(occupied))
            return NULL;
        bits = occupied[word];
    }
    return bins[word * WORD_BITS + __builtin_ctz(bits)];
}

static struct chunk *find_fit(unsigned size) {
    int bin = bin_for(size);
    struct chunk *chunk = bins[bin];
    for (int tries = 0; chunk && tries < MOST_TRIES_IN_A_BIN; tries++, chunk = chunk->next) {
        if (SIZE_OF(chunk) >= size)
            return chunk;
        check_links(chunk);
    }
    return first_from_bin(bin + 1);
}

// Takes out a chunk of at least this size, if there is one.
struct chunk *__bin_take(unsigned size) {
    struct chunk *chunk = free_chunks > 0 ? find_fit(size) : NULL;
    if (chunk)
        __bin_remove(chunk);
    return chunk;
}
