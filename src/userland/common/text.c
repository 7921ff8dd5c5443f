// Strings and lists of strings that grow. Each starts as all zeros.
#include "common.h"

void *resize(void *block, size_t size) {
    block = realloc(block, size ? size : 1);
    if (!block)
        die("memory exhausted");
    return block;
}

void *allocate(size_t size) {
    return memset(resize(NULL, size), 0, size);
}

char *duplicate(const char *string) {
    size_t size = strlen(string) + 1;
    return memcpy(resize(NULL, size), string, size);
}

// There is always room for a null byte after the text.
static void make_room(struct text *text, size_t more) {
    if (text->length + more < text->capacity)
        return;
    text->capacity = 2 * text->capacity + more + 32;
    text->bytes = resize(text->bytes, text->capacity);
}

void add_byte(struct text *text, int byte) {
    if (text->length + 1 >= text->capacity)
        make_room(text, 1);
    text->bytes[text->length++] = byte;
}

void add_bytes(struct text *text, const char *bytes, size_t length) {
    make_room(text, length);
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

void add_string(struct text *text, const char *string) {
    add_bytes(text, string, strlen(string));
}

char *string_of(struct text *text) {
    make_room(text, 0);
    text->bytes[text->length] = '\0';
    return text->bytes;
}

// Reads to the end of the file. False if a read fails.
bool add_file(struct text *text, int fd) {
    char block[4096];
    for (;;) {
        ssize_t count = read(fd, block, sizeof block);
        if (count > 0)
            add_bytes(text, block, count);
        else if (count == 0 || errno != EINTR)
            return count == 0;
    }
}

void add_item(struct list *list, char *item) {
    if (list->count + 1 >= list->capacity) {
        list->capacity = 2 * list->capacity + 8;
        list->items = resize(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->count++] = item;
    list->items[list->count] = NULL;
}

static int compare_items(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

void sort_items(struct list *list) {
    if (list->count > 1)
        qsort(list->items, list->count, sizeof *list->items, compare_items);
}

void free_items(struct list *list) {
    for (int index = 0; index < list->count; index++)
        free(list->items[index]);
    free(list->items);
    *list = (struct list){0};
}

// Unlike strchr, this finds neither the null byte nor EOF.
bool is_one_of(int byte, const char *set) {
    return byte > 0 && strchr(set, byte);
}
