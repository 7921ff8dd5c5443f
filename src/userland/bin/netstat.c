// netstat: lists the sockets in /proc/net. Those that only wait for others are shown under -l or -a.
#include "../common/utility.h"
#include <arpa/inet.h>
#include <netdb.h>

#define LISTENING 10
#define CLOSED 7
#define CONNECTED 3

const char usage[] = "[-alntux]";

static const char *scope(void) {
    return flag['a'] ? "servers and established" : flag['l'] ? "only servers" : "w/o servers";
}

static bool is_shown(bool is_server) {
    return flag['a'] || is_server == !!flag['l'];
}

// Leaves it past its heading.
static FILE *open_list(const char *protocol) {
    char path[32];
    sprintf(path, "/proc/net/%s", protocol);
    FILE *list = fopen(path, "r");
    if (list)
        fscanf(list, "%*[^\n]\n");
    else
        complain("%s: %m", path);
    return list;
}

static void print_end(unsigned address, unsigned port, const char *protocol) {
    struct sockaddr_in name = {AF_INET, htons(port), {address}};
    char host[NI_MAXHOST], service[NI_MAXSERV], both[sizeof host + sizeof service];
    int flags = (flag['n'] ? NI_NUMERICHOST | NI_NUMERICSERV : 0) | (EQUAL(protocol, "udp") ? NI_DGRAM : 0);
    getnameinfo((struct sockaddr *)&name, sizeof name, host, sizeof host, service, sizeof service, flags);
    sprintf(both, "%s:%s", host, port ? service : "*");
    printf("%-23s ", both);
}

static void print_internet(const char *protocol) {
    static const char *const states[] = {"",          "ESTABLISHED", "SYN_SENT",   "SYN_RECV", "FIN_WAIT1", "FIN_WAIT2",
                                         "TIME_WAIT", "",            "CLOSE_WAIT", "LAST_ACK", "LISTEN",    "CLOSING"};
    unsigned local, local_port, remote, remote_port, state, unsent, unread;
    FILE *list = open_list(protocol);
    while (list && fscanf(list, "%*d: %x:%x %x:%x %x %x:%x%*[^\n]", &local, &local_port, &remote, &remote_port, &state,
                          &unsent, &unread) == 7) {
        if (!is_shown(state == LISTENING || state == CLOSED))
            continue;
        printf("%-5s %6u %6u ", protocol, unread, unsent);
        print_end(local, local_port, protocol);
        print_end(remote, remote_port, protocol);
        puts(states[state]);
    }
}

static void print_unix(void) {
    static const char *const types[] = {[SOCK_STREAM] = "STREAM", [SOCK_DGRAM] = "DGRAM", [SOCK_SEQPACKET] = "SEQPACKET"};
    unsigned count, accepts, type, state, inode;
    char path[128];
    printf("Active UNIX domain sockets (%s)\nProto RefCnt Flags       Type       State         I-Node   Path\n", scope());
    FILE *list = open_list("unix");
    while (list && fscanf(list, "%*x: %x %*x %x %x %x %u", &count, &accepts, &type, &state, &inode) == 5 &&
           fgets(path, sizeof path, list)) {
        const char *doing = accepts ? "LISTENING" : state == CONNECTED ? "CONNECTED" : "";
        if (is_shown(accepts != 0))
            printf("unix  %-6u %-11s %-10s %-13s %-7u %s", count, accepts ? "[ ACC ]" : "[ ]", types[type], doing, inode,
                   path);
    }
}

int main(int argc, char **argv) {
    read_flags(argc, argv, "alntux");
    bool all = !flag['t'] && !flag['u'] && !flag['x'];
    if (all || flag['t'] || flag['u']) {
        printf("Active Internet connections (%s)\n", scope());
        puts("Proto Recv-Q Send-Q Local Address           Foreign Address         State");
    }
    if (all || flag['t'])
        print_internet("tcp");
    if (all || flag['u'])
        print_internet("udp");
    if (all || flag['x'])
        print_unix();
    return finish();
}
