/* Two units, with static names in common and a weak definition that gives way. */
#include <stdio.h>
#include "stack.h"
#include "stack.h"

static int hidden = 7;
static int helper(int value) { return value + hidden; }
__attribute__((weak)) const char *flavour(void) { return "weak"; }

int main(void) {
    push(shared(), helper(1));
    push(shared(), 2);
    pop(shared());
    printf("%d %d %d %s %s\n", pop(shared()), pushes, calls(), labels[1], flavour());
    return 0;
}
