// What getopt and getopt_long share.
#pragma once
#include "../internal.h"
#include <getopt.h>

// One call's arguments.
struct request {
    int argc;
    char **argv;
    const char *letters; // without the '+' or '-' that may lead them
    const struct option *options;
    int *index;
    bool allows_one_dash; // before a long option
};

// A colon before the letters asks for silence, and for ':' rather than '?' when an argument is missing.
#define IS_QUIET(request) (!opterr || (request)->letters[0] == ':')
#define MISSING_ARGUMENT(request) ((request)->letters[0] == ':' ? ':' : '?')

#define NOT_A_LONG_OPTION (-2)

int __long_option(const struct request *request);
void __complain_of_option(const struct request *request, const char *format, ...);
