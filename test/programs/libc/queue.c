#include <stdio.h>
#include <sys/queue.h>

struct item {
    int value;
    SLIST_ENTRY(item) single;
    STAILQ_ENTRY(item) ended;
    LIST_ENTRY(item) twice;
    TAILQ_ENTRY(item) tail;
} items[6] = {{0}, {1}, {2}, {3}, {4}, {5}}, *each;

#define PRINT(loop) ({ loop printf("%d ", each->value); putchar('\n'); })

int main(void) {
    SLIST_HEAD(, item) stack = SLIST_HEAD_INITIALIZER(stack);
    STAILQ_HEAD(, item) queue = STAILQ_HEAD_INITIALIZER(queue);
    LIST_HEAD(, item) list;
    TAILQ_HEAD(deque, item) deque, other;
    LIST_INIT(&list);
    TAILQ_INIT(&deque);
    TAILQ_INIT(&other);
    for (int at = 0; at < 3; at++) {
        SLIST_INSERT_HEAD(&stack, &items[at], single);
        STAILQ_INSERT_TAIL(&queue, &items[at], ended);
        LIST_INSERT_HEAD(&list, &items[at], twice);
        TAILQ_INSERT_HEAD(&deque, &items[at], tail);
    }
    SLIST_INSERT_AFTER(&items[1], &items[3], single);
    SLIST_REMOVE(&stack, &items[1], item, single);
    PRINT(SLIST_FOREACH(each, &stack, single));

    STAILQ_REMOVE(&queue, &items[2], item, ended);
    STAILQ_INSERT_AFTER(&queue, &items[1], &items[3], ended);
    STAILQ_INSERT_TAIL(&queue, &items[4], ended);
    STAILQ_REMOVE_HEAD(&queue, ended);
    PRINT(STAILQ_FOREACH(each, &queue, ended));

    LIST_INSERT_BEFORE(&items[2], &items[3], twice);
    LIST_INSERT_AFTER(&items[0], &items[4], twice);
    LIST_REMOVE(&items[2], twice);
    PRINT(LIST_FOREACH(each, &list, twice));

    TAILQ_INSERT_AFTER(&deque, &items[0], &items[3], tail);
    TAILQ_INSERT_BEFORE(&items[2], &items[4], tail);
    TAILQ_REMOVE(&deque, &items[3], tail);
    TAILQ_INSERT_TAIL(&other, &items[5], tail);
    TAILQ_CONCAT(&deque, &other, tail);
    PRINT(TAILQ_FOREACH(each, &deque, tail));
    PRINT(TAILQ_FOREACH_REVERSE(each, &deque, deque, tail));
    printf("%d %d\n", TAILQ_EMPTY(&other), TAILQ_LAST(&deque, deque)->value);
}
