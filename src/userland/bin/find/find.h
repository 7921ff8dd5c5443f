// find: walks trees, and evaluates an expression on each file.
#pragma once
#include "../../common/utility.h"

struct visit {
    const char *path;
    struct stat status;
    int depth;
    bool is_pruned;
    const struct visit *parent;
};

struct expression {
    bool (*test)(struct expression *self, struct visit *file);
    struct expression *left, *right;
    const char *text;
    char sign; // + for more than the number, - for less
    long number, unit;
    char **command;    // of -exec and -ok
    struct list batch; // the command so far, if it ends with +
    struct expression *next_batch;
};

struct walking {
    int least_depth, most_depth;
    bool children_first, stays_on_device, has_action;
    struct expression *batches;
};
extern struct walking walking;

struct expression *parse_expression(char **words);
struct expression *parse_primary(char ***words);
bool print_path(struct expression *self, struct visit *file);
void run_batch(struct expression *self);
