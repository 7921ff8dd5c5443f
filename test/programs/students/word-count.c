#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ctype.h>
#include <assert.h>

typedef struct tnode *tree;
struct tnode { char *word; unsigned count; tree left, right; };

tree add(tree p, const char *w) {
    int cond;
    if (p == NULL) {
        p = calloc(1, sizeof *p);
        assert(p != NULL);
        p->word = strcpy(malloc(strlen(w) + 1), w);
    }
    if ((cond = strcasecmp(w, p->word)) == 0) p->count++;
    else if (cond < 0) p->left = add(p->left, w);
    else p->right = add(p->right, w);
    return p;
}

void print(tree p) {
    if (!p) return;
    print(p->left);
    printf("%-12.12s %3u %.*s\n", p->word, p->count, p->count, "**********");
    print(p->right);
}

#define max(a, b) a > b ? a : b
int height(tree p) { return p ? 1 + (max(height(p->left), height(p->right))) : 0; }
void destroy(tree p) { if (p) { destroy(p->left); destroy(p->right); free(p->word); free(p); } }

int main() {
    char *line = NULL; size_t len = 0; tree root = 0;
    while (getline(&line, &len, stdin) != -1) {
        line[strcspn(line, "\n")] = 0;
        for (char *t = strtok(line, " ,.;!?"); t != NULL; t = strtok(NULL, " ,.;!?"))
            if (isalpha(*t)) root = add(root, t);
    }
    print(root);
    printf("height %d\n", height(root));
    destroy(root); free(line);
}
