#ifndef STACK_H
#define STACK_H

struct stack;
extern int pushes;
extern const char *const labels[];

struct stack *shared(void);
void push(struct stack *, int);
int pop(struct stack *);
const char *flavour(void);

static inline int calls(void) { static int count; return ++count; }

#endif
