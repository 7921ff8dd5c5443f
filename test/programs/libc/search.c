#define _GNU_SOURCE
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct person {
    char name[9];
    char age;
};

static int by_age(const void *left, const void *right) {
    return ((const struct person *)left)->age - ((const struct person *)right)->age;
}

static int by_value(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

static int by_remainder(const void *left, const void *right, void *divisor) {
    return *(const long *)left % *(int *)divisor - *(const long *)right % *(int *)divisor;
}

static void print_in_order(const void *node, VISIT when, int depth) {
    if (when == postorder || when == leaf)
        printf("%d%s ", **(int *const *)node, depth > 10 ? " (too deep)" : "");
}

static void keep(void *key) {
}

int main(void) {
    struct person people[] = {{"Ana", 30}, {"Bo", 20}, {"Cy", 30}, {"Di", 20}, {"Ed", 10}, {"Flo", 30}, {"Gus", 20}};
    qsort(people, 7, sizeof *people, by_age);
    for (int at = 0; at < 7; at++)
        printf("%s ", people[at].name);
    long few[] = {9, 4, 7, 3, 5, 1};
    qsort_r(few, 6, sizeof *few, by_remainder, &(int){3});
    printf("%ld %ld %ld %ld %ld %ld\n", few[0], few[1], few[2], few[3], few[4], few[5]);

    static int many[5000];
    for (int at = 0; at < 5000; at++)
        many[at] = rand() % 3000;
    qsort(many, 5000, sizeof *many, by_value);
    unsigned long sum = 0;
    for (int key = 0; key < 3000; key++) {
        int *found = bsearch(&key, many, 5000, sizeof *many, by_value);
        sum = sum * 31 + (found ? found - many : -1);
    }
    printf("%d %d %lx\n", many[0], many[4999], sum);

    void *root = NULL;
    for (int at = 0; at < 100; at++)
        tsearch(&many[at], &root, by_value);
    for (int key = 0; key < 60; key += 3)
        printf("%d", tdelete(&key, &root, by_value) != NULL);
    printf(" %d\n", tfind(&many[99], &root, by_value) != NULL);
    twalk(root, print_in_order);
    tdestroy(root, keep);

    hcreate(10);
    for (int at = 0; at < 7; at++)
        hsearch((ENTRY){people[at].name, &people[at]}, ENTER);
    struct person *found = hsearch((ENTRY){"Flo"}, FIND)->data;
    printf("\n%d %p\n", found->age, (void *)hsearch((ENTRY){"Hal"}, FIND));
    hdestroy();

    int set[4] = {5, 6};
    size_t count = 2;
    lsearch(&(int){7}, set, &count, sizeof *set, by_value);
    lsearch(&(int){5}, set, &count, sizeof *set, by_value);
    printf("%zu %d %p\n", count, set[2], lfind(&(int){8}, set, &count, sizeof *set, by_value));
}
