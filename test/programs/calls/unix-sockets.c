#include "show.h"
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/un.h>

#define NAME(path) (struct sockaddr *)&(struct sockaddr_un){AF_UNIX, path}, sizeof(struct sockaddr_un)

static char big[600000];
static int ends[2], pipes_broken;

static void count_pipe(int signal) {
    pipes_broken++;
}

static int ready(int fd) {
    struct pollfd asked = {fd, POLLIN | POLLOUT | POLLRDHUP};
    return poll(&asked, 1, 0) < 0 ? -1 : asked.revents;
}

static void print_name(int (*ask)(), int fd) {
    struct sockaddr_un name = {0};
    socklen_t length = sizeof name;
    int result = ask(fd, &name, &length);
    printf("name: %d, '%s', %d bytes\n", result, name.sun_path, length);
}

static long send_file(int socket, int fd) {
    union { struct cmsghdr header; char room[CMSG_SPACE(sizeof fd)]; } control = {{CMSG_LEN(sizeof fd), SOL_SOCKET, SCM_RIGHTS}};
    memcpy(CMSG_DATA(&control.header), &fd, sizeof fd);
    struct iovec parts[] = {{"a ", 2}, {"file", 4}};
    return sendmsg(socket, &(struct msghdr){0, 0, parts, 2, &control, sizeof control}, 0);
}

static int receive_file(int socket, size_t room, int flags) {
    long control[8];
    struct msghdr message = {0, 0, &(struct iovec){big, 100}, 1, control, room};
    long count = recvmsg(socket, &message, flags);
    struct cmsghdr *first = CMSG_FIRSTHDR(&message);
    printf("%.*s, cut %d, control %ld, more %d\n", (int)count, big, message.msg_flags & (MSG_CTRUNC | MSG_TRUNC),
           (long)message.msg_controllen, first && CMSG_NXTHDR(&message, first));
    return first ? *(int *)CMSG_DATA(first) : -2;
}

static void streams(void) {
    int server = socket(AF_UNIX, SOCK_STREAM, 0), client = socket(AF_UNIX, SOCK_STREAM, 0), count;
    struct stat status;
    struct ucred who;
    SHOW(fstat(server, &status) ?: status.st_mode);
    SHOW(ready(server));
    SHOW(listen(server, 0));
    SHOW(read(server, big, 1));
    SHOW(write(server, big, 1));
    SHOW(accept(server, 0, 0));
    SHOW(connect(client, NAME("door")));
    SHOW(bind(server, NAME("no/door")));
    SHOW(bind(server, NAME("door")));
    SHOW(bind(client, NAME("door")));
    SHOW(bind(server, NAME("other")));
    SHOW(lstat("door", &status) ?: status.st_mode);
    SHOW(open("door", O_RDWR));
    SHOW(connect(client, NAME("door")));
    SHOW(listen(server, 0));
    SHOW(connect(socket(AF_UNIX, SOCK_DGRAM, 0), NAME("door")));
    SHOW(getpeername(client, (struct sockaddr *)big, &(socklen_t){99}));
    SHOW(rename("door", "gate"));
    SHOW(connect(client, NAME("gate")));
    SHOW(write(client, "early", 5));
    SHOW(connect(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0), NAME("gate")));
    SHOW(ready(server));
    int served = accept4(server, 0, 0, SOCK_CLOEXEC | SOCK_NONBLOCK);
    SHOW(fcntl(served, F_GETFD) + fcntl(served, F_GETFL));
    SHOW(connect(client, NAME("gate")));
    print_name(getsockname, served);
    print_name(getpeername, served);
    print_name(getpeername, client);
    SHOW(getsockopt(served, SOL_SOCKET, SO_PEERCRED, &who, &(socklen_t){sizeof who}) ?: who.pid == getpid());
    SHOW(ioctl(served, FIONREAD, &count) ?: count);
    SHOW(recv(served, big, 3, MSG_PEEK));
    SHOW(recv(served, big, 99, 0));
    SHOW(recv(served, big, 99, 0));
    SHOW(lseek(served, 0, SEEK_SET));
    SHOW(shutdown(client, 7));
    SHOW(shutdown(client, SHUT_WR));
    SHOW(ready(served));
    SHOW(read(served, big, 9));
    SHOW(write(client, "x", 1));
    SHOW(send(client, "x", 1, MSG_NOSIGNAL));
    SHOW(pipes_broken);
    SHOW(write(served, "unread", 6));
    close(client);
    SHOW(ready(served));
    SHOW(read(served, big, 9));
    SHOW(read(served, big, 9));

    SHOW(connect(client = socket(AF_UNIX, SOCK_STREAM, 0), NAME("gate")));
    close(server);
    SHOW(read(client, big, 9));
    SHOW(connect(socket(AF_UNIX, SOCK_STREAM, 0), NAME("gate")));

    socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
    if (fork() == 0)
        _exit(write(ends[0], big, sizeof big) != sizeof big);
    close(ends[0]);
    SHOW(recv(ends[1], big, sizeof big - 5, MSG_WAITALL));
    SHOW(recv(ends[1], big, sizeof big, MSG_WAITALL));
    SHOW(wait(&count) > 0 ? count : -1);
}

static void records(void) {
    int box = socket(AF_UNIX, SOCK_DGRAM, 0), sender = socket(AF_UNIX, SOCK_DGRAM, 0);
    struct sockaddr_un from = {0};
    socklen_t length = sizeof from;
    bind(box, NAME("box"));
    SHOW(listen(box, 1));
    SHOW(accept4(box, 0, 0, 0));
    SHOW(send(sender, "x", 1, 0));
    SHOW(sendto(sender, "nameless", 8, 0, NAME("box")));
    SHOW(recvfrom(box, big, 4, MSG_TRUNC, (struct sockaddr *)&from, &length));
    SHOW(length);
    SHOW(bind(sender, NAME("sender")));
    SHOW(sendto(sender, "", 0, 0, NAME("box")));
    SHOW(sendto(sender, big, sizeof big, 0, NAME("box")));
    length = sizeof from;
    SHOW(recvfrom(box, big, 4, 0, (struct sockaddr *)&from, &length));
    printf("from %s, %d bytes\n", from.sun_path, length);
    SHOW(recvfrom(box, big, 4, MSG_DONTWAIT, 0, 0));
    SHOW(connect(sender, NAME("box")));
    SHOW(sendto(box, "back", 4, 0, NAME("sender")));
    SHOW(sendto(socket(AF_UNIX, SOCK_DGRAM, 0), "x", 1, 0, NAME("sender")));
    close(box);
    SHOW(write(sender, "x", 1));
    SHOW(write(sender, "x", 1));

    SHOW(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends));
    write(ends[0], "first", 5);
    write(ends[0], "second", 6);
    close(ends[0]);
    SHOW(read(ends[1], big, 2));
    SHOW(read(ends[1], big, 99));
    SHOW(read(ends[1], big, 99));
    SHOW(send(ends[1], "x", 1, MSG_NOSIGNAL));
}

static void rights(void) {
    int inner[2], fd;
    make_file("passed", "contents");
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
    read(fd = open("passed", O_RDONLY), big, 3);
    SHOW(send_file(ends[0], 999));
    SHOW(send_file(ends[0], fd));
    write(ends[0], "after", 5);
    close(fd);
    SHOW(fcntl(receive_file(ends[1], 64, MSG_PEEK), F_GETFD));
    SHOW(fcntl(fd = receive_file(ends[1], 64, MSG_CMSG_CLOEXEC), F_GETFD));
    SHOW(read(fd, big, 99));
    SHOW(receive_file(ends[1], 64, 0));
    SHOW(recvmsg(ends[1], &(struct msghdr){0, 0, &(struct iovec){big, 1}, 1}, MSG_DONTWAIT));

    // A file in a queue is open, until it is dropped for want of room, or nobody can reach the queue.
    pipe2(inner, O_NONBLOCK);
    send_file(ends[0], inner[1]);
    close(inner[1]);
    SHOW(read(inner[0], big, 1));
    SHOW(receive_file(ends[1], 0, 0));
    SHOW(read(inner[0], big, 1));
    pipe(inner);
    send_file(ends[0], inner[1]);
    send_file(ends[0], ends[1]);
    close(inner[1]);
    close(ends[1]);
    close(ends[0]);
    SHOW(read(inner[0], big, 1));
}

int main(void) {
    signal(SIGPIPE, count_pipe);
    SHOW(socket(999, SOCK_STREAM, 0));
    SHOW(socket(AF_UNIX, SOCK_STREAM, 6));
    SHOW(socket(AF_UNIX, SOCK_STREAM | 0x100, 0));
    SHOW(socketpair(AF_UNIX, SOCK_STREAM, 0, NULL));
    SHOW(getsockname(99, 0, 0));
    SHOW(listen(open(".", O_RDONLY), 0));
    streams();
    records();
    rights();
}
