// The one hash table of hsearch. Its size is fixed, and a key that finds its slot taken tries the next.
#include "../internal.h"
#include <search.h>
#include <stdlib.h>
#include <string.h>

static ENTRY *slots;
static size_t slot_count;

static size_t hash(const char *key) {
    unsigned value = 0;
    while (*key)
        value = 31 * value + (unsigned char)*key++;
    return value * 2654435761U; // spreads similar keys apart
}

int hcreate(size_t count) {
    if (slots)
        return 0;
    slots = calloc(count + count / 2 + 3, sizeof *slots);
    slot_count = slots ? count + count / 2 + 3 : 0;
    return slots != NULL;
}

ENTRY *hsearch(ENTRY item, ACTION action) {
    size_t first = hash(item.key);
    for (size_t tries = 0; tries < slot_count; tries++) {
        ENTRY *slot = &slots[(first + tries) % slot_count];
        if (!slot->key && action == FIND)
            break;
        if (!slot->key)
            *slot = item;
        if (strcmp(slot->key, item.key) == 0)
            return slot;
    }
    return FAIL(action == FIND ? ESRCH : ENOMEM, NULL);
}

void hdestroy(void) {
    free(slots);
    slots = NULL;
    slot_count = 0;
}
