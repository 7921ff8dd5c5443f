#include "stack.h"

struct stack { int top, values[8]; };

int pushes;
const char *const labels[] = {"empty", "full"};
static struct stack hidden;

static int helper(int value) { return value * 2; }
struct stack *shared(void) { return &hidden; }
void push(struct stack *s, int value) { s->values[s->top++] = helper(value), pushes = calls(); }
int pop(struct stack *s) { return s->values[--s->top]; }
const char *flavour(void) { return "strong"; }
