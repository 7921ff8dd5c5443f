// assignment 4: my own malloc, first fit on top of sbrk
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <stdint.h>

typedef union header { struct { size_t size; int free; union header *next; }; long double align; char pad[32]; } header;
static header *head;
static int calls;

void *malloc(size_t size) {
    header **p = &head;
    calls++;
    size = (size + 15) & ~15;
    while (*p && !((*p)->free && (*p)->size >= size)) p = &(*p)->next;
    if (!*p) {
        void *block = sbrk(sizeof(header) + size);
        if (block == (void *)-1) return NULL;
        *p = block; (*p)->size = size; (*p)->next = NULL;
    }
    (*p)->free = 0;
    return *p + 1;
}

void free(void *ptr) { if (ptr) ((header *)(ptr - sizeof(header)))->free = 1; }

int main() {
    setvbuf(stdout, NULL, _IONBF, 0);
    char *start = sbrk(0), *a = malloc(100), *b = malloc(20);
    printf("a at +%ld, b at +%ld, break at +%ld\n", a - start, b - start, (intptr_t)sbrk(0) - (intptr_t)start);
    free(a);
    char *c = strdup("the library uses it too");
    printf("%s: %s, %d calls\n", c, c == a ? "reused" : "new", calls);
    for (header *h = head; h; h = h->next) printf("[%zu %s]", h->size, h->free ? "free" : "used");
    puts("");
}
