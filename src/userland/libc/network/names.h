// /etc/hosts, /etc/services and /etc/protocols: a line has a name, a value and any aliases, between blanks.
#pragma once
#include "../internal.h"
#include <netdb.h>

#define LONGEST_LINE 512
#define MOST_WORDS 32

struct entry {
    char *name, *value;
    char **aliases; // ends with NULL
    char *words[MOST_WORDS + 1];
    char line[LONGEST_LINE];
};

// Each looks for the name or, without one, for the number, which is in the network's byte order. What it finds goes
// into the entry and into the number.
bool __find_host(struct entry *entry, const char *name, struct in_addr *address);
bool __find_service(struct entry *entry, const char *name, int *port, const char *protocol);
