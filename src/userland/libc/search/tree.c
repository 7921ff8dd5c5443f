// The trees of tsearch, balanced by height (AVL). A caller sees a node as a pointer to its key.
#include <search.h>
#include <stdlib.h>
#include <sys/param.h>

enum { LEFT, RIGHT };

struct node {
    const void *key;
    struct node *child[2];
    int height;
};

typedef int comparison(const void *, const void *);

static int height_of(const struct node *node) {
    return node ? node->height : 0;
}

static void measure(struct node *node) {
    node->height = 1 + MAX(height_of(node->child[LEFT]), height_of(node->child[RIGHT]));
}

// Lifts the child on one side into its parent's place.
static void rotate(struct node **link, int side) {
    struct node *parent = *link, *child = parent->child[side];
    parent->child[side] = child->child[!side];
    child->child[!side] = parent;
    measure(parent);
    measure(child);
    *link = child;
}

static void balance(struct node **link) {
    struct node *node = *link;
    int lean = height_of(node->child[RIGHT]) - height_of(node->child[LEFT]), side = lean > 0;
    if (abs(lean) < 2) {
        measure(node);
        return;
    }
    struct node *taller = node->child[side];
    if (height_of(taller->child[!side]) > height_of(taller->child[side]))
        rotate(&node->child[side], !side);
    rotate(link, side);
}

void *tsearch(const void *key, void **root, comparison *compare) {
    struct node **link = (struct node **)root;
    if (!link)
        return NULL;
    if (!*link) {
        if ((*link = malloc(sizeof **link)))
            **link = (struct node){.key = key, .height = 1};
        return *link;
    }
    int order = compare(key, (*link)->key);
    if (order == 0)
        return *link;
    void *found = tsearch(key, (void **)&(*link)->child[order > 0], compare);
    balance(link);
    return found;
}

void *tfind(const void *key, void *const *root, comparison *compare) {
    struct node *node = root ? *root : NULL;
    for (int order; node && (order = compare(key, node->key)) != 0;)
        node = node->child[order > 0];
    return node;
}

static struct node *take_least(struct node **link) {
    struct node *node = *link;
    if (!node->child[LEFT]) {
        *link = node->child[RIGHT];
        return node;
    }
    struct node *least = take_least(&node->child[LEFT]);
    balance(link);
    return least;
}

// Returns the parent of the node that went; for the root, some pointer that is not null.
static void *delete_key(const void *key, struct node **link, comparison *compare, void *parent) {
    struct node *node = *link;
    if (!node)
        return NULL;
    int order = compare(key, node->key);
    if (order != 0) {
        parent = delete_key(key, &node->child[order > 0], compare, node);
    } else {
        *link = node->child[LEFT];
        if (node->child[RIGHT]) {
            *link = take_least(&node->child[RIGHT]);
            (*link)->child[LEFT] = node->child[LEFT];
            (*link)->child[RIGHT] = node->child[RIGHT];
        }
        free(node);
    }
    if (*link)
        balance(link);
    return parent;
}

void *tdelete(const void *key, void **root, comparison *compare) {
    return root ? delete_key(key, (struct node **)root, compare, root) : NULL;
}

static void walk(const struct node *node, void (*visit)(const void *, VISIT, int), int depth) {
    if (!node)
        return;
    if (node->height == 1) {
        visit(node, leaf, depth);
        return;
    }
    visit(node, preorder, depth);
    walk(node->child[LEFT], visit, depth + 1);
    visit(node, postorder, depth);
    walk(node->child[RIGHT], visit, depth + 1);
    visit(node, endorder, depth);
}

void twalk(const void *root, void (*visit)(const void *node, VISIT when, int depth)) {
    walk(root, visit, 0);
}

void tdestroy(void *root, void (*release)(void *key)) {
    struct node *node = root;
    if (!node)
        return;
    tdestroy(node->child[LEFT], release);
    tdestroy(node->child[RIGHT], release);
    release((void *)node->key);
    free(node);
}
