// Expansion turns a word's parts into cells: characters that remember where they came from. Fields are cut from those.
#pragma once
#include "../shell.h"

enum origin {
    LITERAL,  // stood unquoted in the word: it may be a wildcard, but separates nothing
    QUOTED,   // means only itself
    EXPANDED, // came of an unquoted expansion: it may be a wildcard or a separator
    QUOTES,   // no character: quotes stood here, so there is a field even if it is empty
    BOUNDARY, // no character: between two parameters of $@
};

struct cell {
    char origin, byte;
};

struct cells {
    struct cell *items;
    int count, capacity;
    bool makes_fields;
};

// words.c
void add_cell(struct cells *cells, enum origin origin, char byte);
void add_cells(struct cells *cells, enum origin origin, const char *string);
void expand_parts(struct cells *cells, struct part *parts, enum origin unquoted);
char *string_of_cells(const struct cell *cells, int count);
char *pattern_of_cells(const struct cell *cells, int count);

// parameters.c
void expand_parameter(struct cells *cells, struct part *part);

// fields.c
const char *separators(void);
int field_end(const struct cells *cells, int start);
int skip_separator(const struct cells *cells, int position, bool after_field);
bool is_blank_separator(struct cell cell);
