// Hash tables, binary trees, linear search and queues.
#pragma once
#include <stddef.h>

typedef struct entry {
    char *key;
    void *data;
} ENTRY;
typedef enum { FIND, ENTER } ACTION;
typedef enum { preorder, postorder, endorder, leaf } VISIT;

int hcreate(size_t count);
ENTRY *hsearch(ENTRY item, ACTION action);
void hdestroy(void);

void *tsearch(const void *key, void **root, int (*compare)(const void *, const void *));
void *tfind(const void *key, void *const *root, int (*compare)(const void *, const void *));
void *tdelete(const void *key, void **root, int (*compare)(const void *, const void *));
void twalk(const void *root, void (*visit)(const void *node, VISIT when, int depth));

void *lfind(const void *key, const void *items, size_t *count, size_t size, int (*compare)(const void *, const void *));
void *lsearch(const void *key, void *items, size_t *count, size_t size, int (*compare)(const void *, const void *));

void insque(void *element, void *previous);
void remque(void *element);

#ifdef _GNU_SOURCE
void tdestroy(void *root, void (*release)(void *key));
#endif
