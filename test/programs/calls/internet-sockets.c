// Every port is one that the program has bound itself. Where Linux might be a moment late, it waits with poll.
#include "show.h"
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

#define AT(name) (struct sockaddr *)&name, sizeof name
#define SET(fd, level, option, value) setsockopt(fd, level, option, &(int){value}, sizeof(int))

static char big[3000000];
static struct sockaddr_in door;
static int server, client, served;
static volatile int caught[NSIG];

static void count(int signal) {
    caught[signal]++;
}

static int await(int fd, int events) {
    struct pollfd asked = {fd, events};
    while (poll(&asked, 1, -1) < 0)
        continue;
    asked.events = POLLIN | POLLOUT | POLLPRI | POLLRDHUP;
    poll(&asked, 1, 0);
    return asked.revents;
}

static int get(int fd, int level, int option) {
    int value;
    return getsockopt(fd, level, option, &value, &(socklen_t){sizeof value}) ?: value;
}

static int bound(int type, struct sockaddr_in *name) {
    int fd = socket(AF_INET, type, 0);
    *name = (struct sockaddr_in){AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    if (bind(fd, AT(*name)) < 0 || getsockname(fd, (struct sockaddr *)name, &(socklen_t){sizeof *name}) < 0)
        exit(1);
    return fd;
}

static void join(void) {
    connect(client = socket(AF_INET, SOCK_STREAM, 0), AT(door));
    served = accept(server, 0, 0);
}

static void connecting(void) {
    struct sockaddr_in seen, own;
    server = bound(SOCK_STREAM, &door);
    client = socket(AF_INET, SOCK_STREAM, 0);
    SHOW(await(client, POLLOUT));
    SHOW(read(client, big, 1));
    SHOW(send(client, big, 1, MSG_NOSIGNAL));
    SHOW(shutdown(socket(AF_INET, SOCK_STREAM, 0), SHUT_RDWR));
    SHOW(bind(client, AT(door)));
    SHOW(bind(client, (struct sockaddr *)&door, 4));
    SHOW(connect(client, AT(door)));
    int hasty = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    SHOW(connect(hasty, AT(door)));
    SHOW(await(hasty, POLLOUT));
    SHOW(get(hasty, SOL_SOCKET, SO_ERROR));
    SHOW(get(hasty, SOL_SOCKET, SO_ERROR));

    SHOW(listen(server, 5));
    SHOW(get(server, SOL_SOCKET, SO_ACCEPTCONN));
    SHOW(connect(client, AT(door)));
    SHOW(connect(client, AT(door)));
    SHOW(listen(client, 1));
    served = accept(server, (struct sockaddr *)&seen, &(socklen_t){sizeof seen});
    getsockname(client, (struct sockaddr *)&own, &(socklen_t){sizeof own});
    printf("from %s, the client's port: %d\n", inet_ntoa(seen.sin_addr), seen.sin_port == own.sin_port);
    hasty = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    SHOW(connect(hasty, AT(door)));
    SHOW(await(hasty, POLLOUT));
    SHOW(connect(hasty, AT(door)));
    SHOW(connect(hasty, AT(door)));
    SHOW(accept(server, 0, 0) > 0);
}

static void closing(void) {
    join();
    SHOW(write(client, "question", 8));
    SHOW(shutdown(client, SHUT_WR));
    SHOW(await(served, POLLRDHUP));
    SHOW(read(served, big, 99));
    SHOW(read(served, big, 99));
    SHOW(write(served, "answer", 6));
    close(served);
    SHOW(await(client, POLLRDHUP));
    SHOW(read(client, big, 99));
    SHOW(getpeername(client, (struct sockaddr *)big, &(socklen_t){16}));

    join();
    close(served);
    SHOW(await(client, POLLRDHUP));
    SHOW(write(client, "x", 1));
    SHOW(await(client, 0));
    SHOW(read(client, big, 1));
    SHOW(write(client, "x", 1));
    SHOW(caught[SIGPIPE]);

    join();
    write(client, "unread", 6);
    await(served, POLLIN);
    close(served);
    SHOW(read(client, big, 1));
    SHOW(read(client, big, 1));

    join();
    SHOW(setsockopt(served, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger)));
    close(served);
    await(client, 0);
    SHOW(write(client, "x", 1));
    SHOW(write(client, "x", 1));
}

static void flowing(void) {
    long sent = 0, result;
    join();
    SHOW(SET(client, SOL_SOCKET, SO_SNDBUF, 20000) ?: get(client, SOL_SOCKET, SO_SNDBUF));
    while ((result = send(client, big, 10000, MSG_DONTWAIT)) > 0)
        sent += result;
    printf("full: %s\n", strerror(errno));
    fflush(stdout);
    if (fork() == 0)
        _exit(write(client, big, sizeof big - sent) < 0);
    close(client);
    SHOW(recv(served, big, sizeof big, MSG_WAITALL));
    SHOW(read(served, big, 1));
    wait(NULL);

    join();
    SHOW(setsockopt(served, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){0, 20000}, sizeof(struct timeval)));
    SHOW(read(served, big, 1));
    int epoll = epoll_create1(0);
    struct epoll_event event = {EPOLLIN | EPOLLET};
    epoll_ctl(epoll, EPOLL_CTL_ADD, served, &event);
    for (int round = 0; round < 2; round++) {
        write(client, "x", 1);
        SHOW(epoll_wait(epoll, &event, 1, -1));
        SHOW(epoll_wait(epoll, &event, 1, 0));
    }
}

static void urgent(void) {
    join();
    SHOW(fcntl(served, F_SETOWN, getpid()) ?: fcntl(served, F_GETOWN) == getpid());
    SHOW(recv(served, big, 1, MSG_OOB));
    SHOW(send(client, "abc!", 4, MSG_OOB));
    write(client, "de", 2);
    shutdown(client, SHUT_WR);
    SHOW(await(served, POLLRDHUP));
    SHOW(caught[SIGURG]);
    SHOW(sockatmark(served));
    SHOW(read(served, big, 99));
    SHOW(sockatmark(served));
    SHOW(recv(served, big, 9, MSG_OOB) == 1 ? big[0] : -1);
    SHOW(recv(served, big, 9, MSG_OOB));
    SHOW(read(served, big, 99) == 2 ? big[0] : -1);

    join();
    SET(served, SOL_SOCKET, SO_OOBINLINE, 1);
    send(client, "ab!", 3, MSG_OOB);
    await(served, POLLPRI);
    SHOW(recv(served, big, 1, MSG_OOB));
    SHOW(read(served, big, 99));
    SHOW(read(served, big, 99));
}

static void datagrams(void) {
    struct sockaddr_in box_name, sender_name, from;
    int box = bound(SOCK_DGRAM, &box_name), sender = bound(SOCK_DGRAM, &sender_name), size;
    SHOW(bind(socket(AF_INET, SOCK_DGRAM, 0), AT(box_name)));
    SHOW(write(sender, "x", 1));
    SHOW(sendto(sender, big, 65508, 0, AT(box_name)));
    fcntl(box, F_SETOWN, getpid());
    SHOW(fcntl(box, F_SETFL, O_ASYNC));
    SHOW(sendto(sender, "first", 5, 0, AT(box_name)));
    SHOW(await(box, POLLIN));
    SHOW(caught[SIGIO]);
    SHOW(sendto(sender, "second", 6, 0, AT(box_name)));
    SHOW(ioctl(box, FIONREAD, &size) ?: size);
    SHOW(recvfrom(box, big, 2, 0, (struct sockaddr *)&from, &(socklen_t){sizeof from}));
    SHOW(memcmp(&from, &sender_name, sizeof from));
    SHOW(read(box, big, 99));

    // The box keeps its port, but now hears only itself.
    SHOW(connect(box, AT(box_name)));
    SHOW(connect(sender, AT(box_name)));
    SHOW(write(sender, "x", 1));
    SHOW(await(sender, 0));
    SHOW(read(sender, big, 1));
    SHOW(recv(sender, big, 1, MSG_DONTWAIT));
    SHOW(connect(sender, &(struct sockaddr){AF_UNSPEC}, sizeof(struct sockaddr)));
    SHOW(write(sender, "x", 1));
}

int main(void) {
    signal(SIGPIPE, count);
    signal(SIGURG, count);
    signal(SIGIO, count);
    SHOW(socket(AF_INET, SOCK_STREAM, IPPROTO_UDP));
    connecting();
    closing();
    flowing();
    urgent();
    datagrams();
    SHOW(get(client, SOL_SOCKET, SO_TYPE));
    SHOW(get(client, SOL_SOCKET, SO_PROTOCOL));
    SHOW(get(client, SOL_SOCKET, 999));
    SHOW(SET(client, IPPROTO_TCP, TCP_NODELAY, 5) ?: get(client, IPPROTO_TCP, TCP_NODELAY));
    SHOW(SET(client, IPPROTO_IP, IP_TTL, 256));
    SHOW(SET(client, SOL_SOCKET, SO_TYPE, 1));
    SHOW(setsockopt(client, SOL_SOCKET, SO_REUSEADDR, "", 1));
}
