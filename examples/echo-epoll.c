/* One process serves 200 clients at once, and sleeps in only one place.
 * Press F5. It stops as the hundredth client leaves: see the Sockets
 * view, and how few of the epoll's interests are on its ready list. */
#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#pragma break "tcpinput.fin if pid == 102"

#define CLIENTS 200

static struct sockaddr_in name = {.sin_family = AF_INET};

static int be_client(int number)
{
    char sent[32], echoed[32];
    int length = sprintf(sent, "I am client %d", number);
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (connect(fd, (struct sockaddr *)&name, sizeof name) < 0)
        return 1;
    sleep(1); /* until all the others have connected too */
    write(fd, sent, length);
    return recv(fd, echoed, length, MSG_WAITALL) != length || memcmp(sent, echoed, length) != 0;
}

static void watch(int epoll, int fd)
{
    struct epoll_event interest = {.events = EPOLLIN, .data.fd = fd};
    epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &interest);
}

static void serve(int listener)
{
    int epoll = epoll_create1(0);
    watch(epoll, listener);
    for (int gone = 0; gone < CLIENTS;) {
        struct epoll_event ready[16];
        int count = epoll_wait(epoll, ready, 16, -1);
        for (int i = 0; i < count; i++) {
            char text[256];
            ssize_t length;
            int fd = ready[i].data.fd;
            if (fd == listener) {
                watch(epoll, accept(listener, NULL, NULL));
            } else if ((length = read(fd, text, sizeof text)) > 0) {
                write(fd, text, length);
            } else {
                close(fd); /* which takes it off the interest list */
                gone++;
            }
        }
    }
}

int main(void)
{
    name.sin_port = htons(7007);
    name.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    if (bind(listener, (struct sockaddr *)&name, sizeof name) < 0 || listen(listener, CLIENTS) < 0) {
        perror("server");
        return 1;
    }
    for (int number = 0; number < CLIENTS; number++)
        if (fork() == 0)
            _exit(be_client(number));
    serve(listener);

    int content = 0;
    for (int status; wait(&status) > 0;)
        content += status == 0;
    printf("%d of %d clients heard their echo\n", content, CLIENTS);
    return content != CLIENTS;
}
