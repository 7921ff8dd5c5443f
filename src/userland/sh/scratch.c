// Memory that lasts for one command. It is a stack: note `state.scratch`, and later release all that came after.
#include "shell.h"

struct scratch {
    struct scratch *older;
    long contents[];
};

void *scratch(size_t size) {
    struct scratch *block = allocate(sizeof *block + size);
    block->older = state.scratch;
    state.scratch = block;
    return block->contents;
}

char *scratch_bytes(const char *bytes, size_t length) {
    return memcpy(scratch(length + 1), bytes, length);
}

char *scratch_string(const char *string) {
    return scratch_bytes(string, strlen(string));
}

// Leaves the text empty.
char *scratch_text(struct text *text) {
    char *copy = scratch_bytes(string_of(text), text->length);
    free(text->bytes);
    *text = (struct text){0};
    return copy;
}

char *scratch_number(long number) {
    char digits[24];
    return scratch_bytes(digits, sprintf(digits, "%ld", number));
}

void release_scratch(struct scratch *mark) {
    while (state.scratch != mark) {
        struct scratch *block = state.scratch;
        state.scratch = block->older;
        free(block);
    }
}

// What came after the mark is never freed. A function's body is kept so, as it may be redefined while it runs.
void keep_scratch(struct scratch *mark) {
    state.scratch = mark;
}
