// A pattern is compiled to instructions for a small matching machine. Jumps are relative, so code can be copied.
#pragma once
#include <regex.h>
#include <stdbool.h>

enum operation {
    MATCH_BYTE,      // the argument itself
    MATCH_SET,       // a byte of the set with that number
    MATCH_GROUP,     // what that group matched
    ASSERT,          // one of ^ $ < > b B, which take no byte
    SAVE,            // notes the position in a slot: two to a group
    JUMP,            // by the argument
    PREFER_NEXT,     // goes on, and jumps if that fails
    PREFER_JUMP,     // jumps back for another round, and goes on if that fails
    ACCEPT,
};

struct instruction {
    enum operation operation;
    int argument;
};

struct byte_set {
    bool has[256];
};

struct __regex_program {
    struct instruction *code;
    struct byte_set *sets;
    int length, set_count, flags;
    bool has_back_references;
};

int __regex_read_brackets(const char **cursor, struct byte_set *set, int flags);
