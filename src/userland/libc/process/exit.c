// The ways to end a program. Only exit flushes stdio.
#include "../internal.h"
#include <stdlib.h>
#include <unistd.h>

struct handler {
    void (*plain)(void);
    void (*with_status)(int, void *);
    void *argument;
    struct handler *earlier;
};

static struct handler *exit_handlers;
static struct handler *quick_exit_handlers;

static int add_handler(struct handler **list, struct handler handler) {
    struct handler *added = malloc(sizeof *added);
    if (!added)
        return -1;
    handler.earlier = *list;
    *added = handler;
    *list = added;
    return 0;
}

// The latest runs first. Each leaves the list before it runs, as it may add another or call exit itself.
static void run_handlers(struct handler **list, int status) {
    while (*list) {
        struct handler *handler = *list;
        *list = handler->earlier;
        if (handler->with_status)
            handler->with_status(status, handler->argument);
        else
            handler->plain();
    }
}

int atexit(void (*handler)(void)) {
    return add_handler(&exit_handlers, (struct handler){.plain = handler});
}

int on_exit(void (*handler)(int, void *), void *argument) {
    return add_handler(&exit_handlers, (struct handler){.with_status = handler, .argument = argument});
}

int at_quick_exit(void (*handler)(void)) {
    return add_handler(&quick_exit_handlers, (struct handler){.plain = handler});
}

void exit(int status) {
    run_handlers(&exit_handlers, status);
    __flush_at_exit();
    _exit(status);
}

void quick_exit(int status) {
    run_handlers(&quick_exit_handlers, status);
    _exit(status);
}

void _Exit(int status) {
    _exit(status);
}
