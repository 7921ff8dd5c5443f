/* The client of tcp-server.c, which launches it.
 * Press F5 here instead, and it is alone: its SYN is answered with a reset. */
#include <netdb.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#pragma break "tcpinput.reset"

int main(int argc, char **argv)
{
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM}, *server;
    int error = getaddrinfo(argc > 2 ? argv[1] : "localhost", argc > 2 ? argv[2] : "echo", &hints, &server);
    if (error) {
        fprintf(stderr, "client: %s\n", gai_strerror(error));
        return 1;
    }
    int fd = socket(server->ai_family, server->ai_socktype, server->ai_protocol);
    if (connect(fd, server->ai_addr, server->ai_addrlen) < 0) {
        perror("client: connect");
        return 1;
    }
    freeaddrinfo(server);

    write(fd, "hello", 5);
    /* The server sees the end of the file, and can still answer. */
    shutdown(fd, SHUT_WR);
    char answer[80];
    ssize_t count = recv(fd, answer, sizeof answer, MSG_WAITALL);
    printf("client: the server said %.*s\n", (int)count, answer);
    return 0;
}
