#include "show.h"
#include <poll.h>
#include <signal.h>
#include <sys/epoll.h>

#define ADD(epoll, fd, events) change(epoll, EPOLL_CTL_ADD, fd, events)
#define MODIFY(epoll, fd, events) change(epoll, EPOLL_CTL_MOD, fd, events)

static char big[70000];
static struct epoll_event found[8];

static int change(int epoll, int operation, int fd, unsigned events) {
    return epoll_ctl(epoll, operation, fd, &(struct epoll_event){events, {.u64 = 0xfedcba9800000000 + fd}});
}

static int collect(int epoll, int most, int timeout) {
    int count = epoll_wait(epoll, found, most, timeout);
    for (int i = 0; i < count; i++)
        printf("  %#lx has %#x\n", (unsigned long)found[i].data.u64, found[i].events);
    return count;
}

static void caught(int signal) {
    printf("caught %d\n", signal);
}

static void triggers(void) {
    int a[2], b[2], epoll = epoll_create(1);
    pipe2(a, O_NONBLOCK);
    pipe(b);
    SHOW(ADD(epoll, a[0], EPOLLIN));
    SHOW(ADD(epoll, b[0], EPOLLIN));
    SHOW(collect(epoll, 8, 2));
    SHOW(write(b[1], "xy", 2));
    SHOW(write(a[1], "xy", 2));
    SHOW(collect(epoll, 8, 0));
    for (int turn = 0; turn < 3; turn++)
        SHOW(collect(epoll, 1, 0));
    SHOW(read(b[0], big, 2));
    SHOW(collect(epoll, 8, 0));
    SHOW(MODIFY(epoll, a[0], EPOLLIN | EPOLLET));
    SHOW(collect(epoll, 8, 0));
    SHOW(read(a[0], big, 1));
    SHOW(collect(epoll, 8, 0));
    SHOW(write(a[1], "z", 1));
    SHOW(collect(epoll, 8, 0));
    SHOW(MODIFY(epoll, a[0], EPOLLIN | EPOLLONESHOT));
    SHOW(collect(epoll, 8, 0));
    SHOW(write(a[1], "z", 1));
    SHOW(collect(epoll, 8, 0));
    SHOW(ADD(epoll, a[1], EPOLLOUT | EPOLLET));
    SHOW(collect(epoll, 8, 0));
    SHOW(read(a[0], big, 9));
    SHOW(collect(epoll, 8, 0));
    SHOW(write(a[1], big, sizeof big));
    SHOW(collect(epoll, 8, 0));
    SHOW(read(a[0], big, sizeof big));
    SHOW(collect(epoll, 8, 0));
    SHOW(close(a[0]));
    SHOW(collect(epoll, 8, 0));

    // The interest is in the open file, which outlives its descriptor.
    int copy = dup(b[0]);
    SHOW(close(b[0]));
    SHOW(close(b[1]));
    SHOW(collect(epoll, 8, 0));
    SHOW(epoll_ctl(epoll, EPOLL_CTL_DEL, copy, NULL));
    SHOW(close(copy));
    SHOW(collect(epoll, 8, 0));
    close(a[1]);
    close(epoll);
}

static void nesting(void) {
    int ends[2], chain[6];
    pipe(ends);
    for (int i = 0; i < 6; i++)
        chain[i] = epoll_create1(EPOLL_CLOEXEC);
    SHOW(fcntl(chain[0], F_GETFD));
    SHOW(ADD(chain[0], ends[0], EPOLLIN));
    for (int i = 1; i < 6; i++)
        SHOW(ADD(chain[i], chain[i - 1], EPOLLIN));
    SHOW(ADD(chain[0], chain[1], EPOLLIN));
    if (fork() == 0) {
        usleep(5000);
        _exit(write(ends[1], "x", 1));
    }
    SHOW(collect(chain[2], 8, -1));
    SHOW(poll(&(struct pollfd){chain[1], POLLIN}, 1, -1));
    SHOW(read(ends[0], big, 1));
    SHOW(poll(&(struct pollfd){chain[1], POLLIN}, 1, 0));
    wait(NULL);
}

static void errors(void) {
    int ends[2], epoll = epoll_create1(0);
    struct epoll_event *volatile wild = NULL;
    pipe(ends);
    SHOW(sizeof(struct epoll_event));
    SHOW(epoll_create(0));
    SHOW(epoll_create1(1));
    SHOW(read(epoll, big, 8));
    SHOW(ADD(epoll, 99, EPOLLIN));
    SHOW(ADD(99, ends[0], EPOLLIN));
    SHOW(ADD(ends[1], ends[0], EPOLLIN));
    SHOW(ADD(epoll, epoll, EPOLLIN));
    SHOW(ADD(epoll, creat("file", 0600), EPOLLIN));
    SHOW(ADD(epoll, open("/dev/null", O_RDONLY), EPOLLIN));
    SHOW(MODIFY(epoll, ends[0], EPOLLIN));
    SHOW(change(epoll, 9, ends[0], EPOLLIN));
    SHOW(epoll_ctl(epoll, EPOLL_CTL_ADD, ends[0], wild));
    SHOW(ADD(epoll, ends[1], EPOLLOUT | EPOLLEXCLUSIVE | EPOLLONESHOT));
    SHOW(ADD(epoll, ends[1], EPOLLOUT | EPOLLEXCLUSIVE));
    SHOW(ADD(epoll, ends[1], EPOLLOUT));
    SHOW(MODIFY(epoll, ends[1], EPOLLOUT));
    SHOW(collect(epoll, 0, 0));
    SHOW(collect(ends[0], 1, 0));
    SHOW(collect(99, 1, 0));
    SHOW(epoll_wait(epoll, wild, 1, 0));
    SHOW(epoll_pwait(epoll, found, 1, 0, NULL));
    SHOW(epoll_ctl(epoll, EPOLL_CTL_DEL, ends[1], NULL));
    SHOW(epoll_pwait(epoll, found, 1, 1, NULL));

    sigset_t none, one;
    sigemptyset(&none);
    one = none;
    sigaddset(&one, SIGUSR1);
    signal(SIGUSR1, caught);
    sigprocmask(SIG_BLOCK, &one, NULL);
    raise(SIGUSR1);
    SHOW(epoll_pwait(epoll, found, 1, -1, &none));
}

int main(void) {
    triggers();
    nesting();
    errors();
}
