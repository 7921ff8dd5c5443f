// The types that the headers for wide characters share.
#pragma once
#include <stddef.h>

#define WEOF 0xffffffffU

typedef unsigned int wint_t;

// A UTF-8 sequence that has been read in part.
typedef struct {
    unsigned char __length;
    unsigned char __missing;
    unsigned int __value;
} mbstate_t;
