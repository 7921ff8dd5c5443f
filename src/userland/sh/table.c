// Hash tables of names: one each for variables, functions and aliases.
#include "shell.h"

struct table variables, functions, aliases;

// The pointer that leads to the entry, or the null one at the end of its bucket.
static struct entry **find_link(struct table *table, const char *name) {
    unsigned hash = 0;
    for (const char *cursor = name; *cursor; cursor++)
        hash = 31 * hash + *cursor;
    struct entry **link = &table->buckets[hash % BUCKETS];
    while (*link && !EQUAL((*link)->name, name))
        link = &(*link)->next;
    return link;
}

struct entry *find_entry(struct table *table, const char *name) {
    return *find_link(table, name);
}

struct entry *make_entry(struct table *table, const char *name) {
    struct entry **link = find_link(table, name);
    if (!*link) {
        *link = allocate(sizeof **link);
        (*link)->name = duplicate(name);
    }
    return *link;
}

void set_value(struct entry *entry, const char *value) {
    char *old = entry->value;
    entry->value = value ? duplicate(value) : NULL;
    free(old);
}

void remove_entry(struct table *table, const char *name) {
    struct entry **link = find_link(table, name), *entry = *link;
    if (!entry)
        return;
    *link = entry->next;
    free(entry->name);
    free(entry->value);
    free(entry);
}

char **sorted_names(struct table *table) {
    struct list names = {0};
    for (int bucket = 0; bucket < BUCKETS; bucket++)
        for (struct entry *entry = table->buckets[bucket]; entry; entry = entry->next)
            add_item(&names, entry->name);
    sort_items(&names);
    char **sorted = scratch((names.count + 1) * sizeof *sorted);
    for (int index = 0; index < names.count; index++)
        sorted[index] = scratch_string(names.items[index]);
    free(names.items);
    return sorted;
}
