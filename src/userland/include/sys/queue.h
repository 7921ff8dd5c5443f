// BSD's linked lists, whose links stand inside the elements. `link` names the member that holds them.
// A link backwards points at a `next` member, so that the first element is no special case.
#pragma once

// Singly linked lists.
#define SLIST_HEAD(name, type) struct name { struct type *slh_first; }
#define SLIST_HEAD_INITIALIZER(head) {0}
#define SLIST_ENTRY(type) struct { struct type *sle_next; }
#define SLIST_FIRST(head) ((head)->slh_first)
#define SLIST_NEXT(element, link) ((element)->link.sle_next)
#define SLIST_EMPTY(head) (!SLIST_FIRST(head))
#define SLIST_INIT(head) ((void)(SLIST_FIRST(head) = 0))
#define SLIST_FOREACH(each, head, link) for ((each) = SLIST_FIRST(head); (each); (each) = SLIST_NEXT(each, link))
#define SLIST_INSERT_HEAD(head, element, link) \
    ((void)(SLIST_NEXT(element, link) = SLIST_FIRST(head), SLIST_FIRST(head) = (element)))
#define SLIST_INSERT_AFTER(member, element, link) \
    ((void)(SLIST_NEXT(element, link) = SLIST_NEXT(member, link), SLIST_NEXT(member, link) = (element)))
#define SLIST_REMOVE_HEAD(head, link) ((void)(SLIST_FIRST(head) = SLIST_NEXT(SLIST_FIRST(head), link)))
#define SLIST_REMOVE(head, element, type, link)   \
    do {                                          \
        struct type **__at = &SLIST_FIRST(head);  \
        while (*__at != (element))                \
            __at = &SLIST_NEXT(*__at, link);      \
        *__at = SLIST_NEXT(*__at, link);          \
    } while (0)

// Singly linked lists that know their end.
#define STAILQ_HEAD(name, type) struct name { struct type *stqh_first, **stqh_last; }
#define STAILQ_HEAD_INITIALIZER(head) {0, &(head).stqh_first}
#define STAILQ_ENTRY(type) struct { struct type *stqe_next; }
#define STAILQ_FIRST(head) ((head)->stqh_first)
#define STAILQ_NEXT(element, link) ((element)->link.stqe_next)
#define STAILQ_EMPTY(head) (!STAILQ_FIRST(head))
#define STAILQ_INIT(head) ((void)(STAILQ_FIRST(head) = 0, (head)->stqh_last = &STAILQ_FIRST(head)))
#define STAILQ_FOREACH(each, head, link) for ((each) = STAILQ_FIRST(head); (each); (each) = STAILQ_NEXT(each, link))
#define __STAILQ_INSERT(head, at, element, link)                \
    do {                                                        \
        __typeof__(at) __at = (at);                             \
        if (!(STAILQ_NEXT(element, link) = *__at))              \
            (head)->stqh_last = &STAILQ_NEXT(element, link);    \
        *__at = (element);                                      \
    } while (0)
#define STAILQ_INSERT_HEAD(head, element, link) __STAILQ_INSERT(head, &STAILQ_FIRST(head), element, link)
#define STAILQ_INSERT_TAIL(head, element, link) __STAILQ_INSERT(head, (head)->stqh_last, element, link)
#define STAILQ_INSERT_AFTER(head, member, element, link) \
    __STAILQ_INSERT(head, &STAILQ_NEXT(member, link), element, link)
#define STAILQ_REMOVE_HEAD(head, link)                                       \
    do {                                                                     \
        if (!(STAILQ_FIRST(head) = STAILQ_NEXT(STAILQ_FIRST(head), link)))   \
            (head)->stqh_last = &STAILQ_FIRST(head);                         \
    } while (0)
#define STAILQ_REMOVE(head, element, type, link)    \
    do {                                            \
        struct type **__at = &STAILQ_FIRST(head);   \
        while (*__at != (element))                  \
            __at = &STAILQ_NEXT(*__at, link);       \
        if (!(*__at = STAILQ_NEXT(*__at, link)))    \
            (head)->stqh_last = __at;               \
    } while (0)
#define STAILQ_CONCAT(head, other)                      \
    do {                                                \
        if (!STAILQ_EMPTY(other)) {                     \
            *(head)->stqh_last = STAILQ_FIRST(other);   \
            (head)->stqh_last = (other)->stqh_last;     \
            STAILQ_INIT(other);                         \
        }                                               \
    } while (0)

// Doubly linked lists.
#define LIST_HEAD(name, type) struct name { struct type *lh_first; }
#define LIST_HEAD_INITIALIZER(head) {0}
#define LIST_ENTRY(type) struct { struct type *le_next, **le_prev; }
#define LIST_FIRST(head) ((head)->lh_first)
#define LIST_NEXT(element, link) ((element)->link.le_next)
#define LIST_EMPTY(head) (!LIST_FIRST(head))
#define LIST_INIT(head) ((void)(LIST_FIRST(head) = 0))
#define LIST_FOREACH(each, head, link) for ((each) = LIST_FIRST(head); (each); (each) = LIST_NEXT(each, link))
#define __LIST_INSERT(at, element, link)                            \
    do {                                                            \
        __typeof__(at) __at = (at);                                 \
        if ((LIST_NEXT(element, link) = *__at))                     \
            (*__at)->link.le_prev = &LIST_NEXT(element, link);      \
        (element)->link.le_prev = __at;                             \
        *__at = (element);                                          \
    } while (0)
#define LIST_INSERT_HEAD(head, element, link) __LIST_INSERT(&LIST_FIRST(head), element, link)
#define LIST_INSERT_AFTER(member, element, link) __LIST_INSERT(&LIST_NEXT(member, link), element, link)
#define LIST_INSERT_BEFORE(member, element, link) __LIST_INSERT((member)->link.le_prev, element, link)
#define LIST_REMOVE(element, link)                                              \
    do {                                                                        \
        if (LIST_NEXT(element, link))                                           \
            LIST_NEXT(element, link)->link.le_prev = (element)->link.le_prev;   \
        *(element)->link.le_prev = LIST_NEXT(element, link);                    \
    } while (0)

// Doubly linked lists that know their end. A head and a link have one shape, which is what lets us walk backwards.
#define TAILQ_HEAD(name, type) struct name { struct type *tqh_first, **tqh_last; }
#define TAILQ_HEAD_INITIALIZER(head) {0, &(head).tqh_first}
#define TAILQ_ENTRY(type) struct { struct type *tqe_next, **tqe_prev; }
#define TAILQ_FIRST(head) ((head)->tqh_first)
#define TAILQ_NEXT(element, link) ((element)->link.tqe_next)
#define TAILQ_LAST(head, name) (*((struct name *)(head)->tqh_last)->tqh_last)
#define TAILQ_PREV(element, name, link) (*((struct name *)(element)->link.tqe_prev)->tqh_last)
#define TAILQ_EMPTY(head) (!TAILQ_FIRST(head))
#define TAILQ_INIT(head) ((void)(TAILQ_FIRST(head) = 0, (head)->tqh_last = &TAILQ_FIRST(head)))
#define TAILQ_FOREACH(each, head, link) for ((each) = TAILQ_FIRST(head); (each); (each) = TAILQ_NEXT(each, link))
#define TAILQ_FOREACH_REVERSE(each, head, name, link) \
    for ((each) = TAILQ_LAST(head, name); (each); (each) = TAILQ_PREV(each, name, link))
// `back` is the pointer that leads back to the place where the element goes.
#define __TAILQ_INSERT(back, element, link)      \
    do {                                         \
        __typeof__(&(back)) __back = &(back);    \
        TAILQ_NEXT(element, link) = **__back;    \
        (element)->link.tqe_prev = *__back;      \
        **__back = (element);                    \
        *__back = &TAILQ_NEXT(element, link);    \
    } while (0)
#define __TAILQ_BACK(head, next, link) (*((next) ? &(next)->link.tqe_prev : &(head)->tqh_last))
#define TAILQ_INSERT_HEAD(head, element, link) \
    __TAILQ_INSERT(__TAILQ_BACK(head, TAILQ_FIRST(head), link), element, link)
#define TAILQ_INSERT_TAIL(head, element, link) __TAILQ_INSERT((head)->tqh_last, element, link)
#define TAILQ_INSERT_BEFORE(member, element, link) __TAILQ_INSERT((member)->link.tqe_prev, element, link)
#define TAILQ_INSERT_AFTER(head, member, element, link) \
    __TAILQ_INSERT(__TAILQ_BACK(head, TAILQ_NEXT(member, link), link), element, link)
#define TAILQ_REMOVE(head, element, link)                                               \
    ((void)(__TAILQ_BACK(head, TAILQ_NEXT(element, link), link) = (element)->link.tqe_prev, \
            *(element)->link.tqe_prev = TAILQ_NEXT(element, link)))
#define TAILQ_CONCAT(head, other, link)                             \
    do {                                                            \
        if (!TAILQ_EMPTY(other)) {                                  \
            *(head)->tqh_last = TAILQ_FIRST(other);                 \
            TAILQ_FIRST(other)->link.tqe_prev = (head)->tqh_last;   \
            (head)->tqh_last = (other)->tqh_last;                   \
            TAILQ_INIT(other);                                      \
        }                                                           \
    } while (0)
