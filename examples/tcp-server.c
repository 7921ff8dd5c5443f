/* A server and its client are separate programs, launched together.
 * Press F5. Each is a thread in the Call Stack view: set breakpoints in
 * either file, and step each in turn. Watch TCP's states in the Sockets view. */
#include <arpa/inet.h>
#include <ctype.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#pragma program "tcp-client.c"
#pragma break "tcpinput.syn"
#pragma break "tcpinput.fin"

int main(void)
{
    struct sockaddr_in name = {.sin_family = AF_INET, .sin_port = htons(7000)};
    socklen_t length = sizeof name;
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (bind(listener, (struct sockaddr *)&name, length) < 0 || listen(listener, 5) < 0) {
        perror("server");
        return 1;
    }

    /* Only now is there somebody for the client to reach. */
    if (fork() == 0) {
        execl("./tcp-client", "tcp-client", "localhost", "7000", (char *)NULL);
        perror("./tcp-client");
        _exit(127);
    }

    int connection = accept(listener, (struct sockaddr *)&name, &length);
    printf("server: a client from %s:%d\n", inet_ntoa(name.sin_addr), ntohs(name.sin_port));
    char text[80];
    for (ssize_t count; (count = read(connection, text, sizeof text)) > 0;) {
        for (int i = 0; i < count; i++)
            text[i] = toupper(text[i]);
        write(connection, text, count);
    }
    close(connection);

    int status;
    wait(&status);
    return WEXITSTATUS(status);
}
