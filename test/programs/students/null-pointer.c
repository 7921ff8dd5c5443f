#include <stdio.h>
#include <stdlib.h>

struct node { int data; struct node *next; } *top;

void push(int x) { struct node *n = malloc(sizeof(n)); n->data = x; n->next = top; top = n; }
int pop() { struct node *n = top; int x = n->data; top = n->next; free(n); return x; }

int main() {
    push(1); push(2); push(3);
    fprintf(stderr, "%d %d\n", pop(), pop());
    printf("this is still in the buffer when the program dies\n");
    while (1) fprintf(stderr, "popped %d\n", pop());
}
