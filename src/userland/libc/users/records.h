// /etc/passwd and /etc/group: a record to a line, whose fields stand between colons. The first is a name and the
// third an id.
#pragma once
#include "../internal.h"
#include <stdio.h>

#define RECORD_ROOM 4096

// A record is wanted for its name; without one, for its id.
struct key {
    const char *name;
    unsigned id;
};

// Reads the next record of `count` fields that has the key, or any if there is no key, into `room`. Returns 0, ENOENT
// at the end of the file, or another error number.
int __read_record(FILE *file, const struct key *key, char **fields, int count, char *room, size_t size);
