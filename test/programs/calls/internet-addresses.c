// Only numbers, so that nothing depends on a machine's own /etc or asks a name server.
#include "show.h"
#include <arpa/inet.h>
#include <netdb.h>

static void look_up(const char *host, const char *service, int flags, int type) {
    struct addrinfo hints = {flags | AI_NUMERICHOST | AI_NUMERICSERV, AF_INET, type}, *list;
    char name[NI_MAXHOST], port[NI_MAXSERV];
    int error = getaddrinfo(host, service, &hints, &list);
    if (error) {
        puts(gai_strerror(error));
        return;
    }
    getnameinfo(list->ai_addr, list->ai_addrlen, name, sizeof name, port, sizeof port, NI_NUMERICHOST | NI_NUMERICSERV);
    printf("%s:%s, protocol %d, called %s\n", name, port, list->ai_protocol, list->ai_canonname ?: "nothing");
    freeaddrinfo(list);
}

int main(void) {
    const char *texts[] = {"127.0.0.1", "127.1", "0x7f.010.513", "1.2.3.256", "1.2.3.4.5", "1.2.3.", "01.2.3.4", "", "::",
                           "::1", "1::", "1:0:0:2:0:0:0:3", "1:2:3:4:5:6:0:8", "::ffff:1.2.3.4", "1::2::3", ":1", "1:",
                           "1:2:3:4:5:6:7::8", "12345::", "FE80::A:b", "1:::2"};
    for (int index = 0; index < sizeof texts / sizeof *texts; index++) {
        struct in6_addr address;
        char back[INET6_ADDRSTRLEN] = "no";
        int old = inet_addr(texts[index]), four = inet_pton(AF_INET, texts[index], &address);
        if (inet_pton(AF_INET6, texts[index], &address))
            inet_ntop(AF_INET6, &address, back, sizeof back);
        printf("%s: %x, %d, %s\n", texts[index], ntohl(old), four, back);
    }
    SHOW(htons(0x1234));
    SHOW(inet_ntop(AF_INET, "abcd", (char[8]){0}, 8) ? 0 : -1);
    SHOW(inet_pton(99, "", NULL));
    SHOW(sizeof(struct sockaddr_storage) + sizeof(struct sockaddr_in6) + sizeof(struct msghdr));
    look_up("127.1", "80", AI_CANONNAME, SOCK_STREAM);
    look_up(NULL, "53", AI_PASSIVE, SOCK_DGRAM);
    look_up(NULL, "7", 0, 0);
    look_up(NULL, NULL, 0, 0);
    look_up("word", "7", 0, 0);
    look_up(NULL, "word", 0, 0);
    look_up(NULL, "7", AI_CANONNAME, 0);
    look_up(NULL, "7", 0, 99);
}
