// The resolver calls of POSIX. They offer only what a socket here can use: IPv4, with TCP or UDP.
#include "names.h"
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define KNOWN_FLAGS (AI_PASSIVE | AI_CANONNAME | AI_NUMERICHOST | AI_V4MAPPED | AI_ALL | AI_ADDRCONFIG | AI_NUMERICSERV)

static const struct kind {
    int type, protocol;
    const char *name;
} kinds[] = {{SOCK_STREAM, IPPROTO_TCP, "tcp"}, {SOCK_DGRAM, IPPROTO_UDP, "udp"}};

// One block, so that one free releases it.
struct answer {
    struct addrinfo info;
    struct sockaddr_in name;
    char canonical[];
};

static bool is_number(const char *text) {
    return text[strspn(text, "0123456789")] == '\0';
}

static bool find_port(const char *service, const struct kind *kind, int *port) {
    struct entry entry;
    if (service && !is_number(service))
        return __find_service(&entry, service, port, kind->name);
    *port = service ? htons(atoi(service)) : 0;
    return true;
}

static struct addrinfo *make_answer(int flags, const struct kind *kind, struct sockaddr_in name, const char *canonical) {
    struct answer *answer = malloc(sizeof *answer + (canonical ? strlen(canonical) + 1 : 0));
    if (!answer)
        return NULL;
    answer->name = name;
    answer->info = (struct addrinfo){flags, AF_INET, kind->type, kind->protocol, sizeof name};
    answer->info.ai_addr = (struct sockaddr *)&answer->name;
    answer->info.ai_canonname = canonical ? strcpy(answer->canonical, canonical) : NULL;
    return &answer->info;
}

static int list_answers(struct in_addr address, const char *canonical, const char *service,
                        const struct addrinfo *hints, struct addrinfo **list) {
    struct addrinfo *first = NULL, **end = &first;
    int error = EAI_SOCKTYPE, port;
    for (const struct kind *kind = kinds; kind < kinds + COUNT_OF(kinds); kind++) {
        if ((hints->ai_socktype && hints->ai_socktype != kind->type) ||
            (hints->ai_protocol && hints->ai_protocol != kind->protocol))
            continue;
        error = EAI_SERVICE;
        if (!find_port(service, kind, &port))
            continue;
        struct sockaddr_in name = {AF_INET, port, address};
        if (!(*end = make_answer(hints->ai_flags, kind, name, first ? NULL : canonical))) {
            freeaddrinfo(first);
            return EAI_MEMORY;
        }
        end = &(*end)->ai_next;
    }
    if (first)
        *list = first;
    return first ? 0 : error;
}

int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints, struct addrinfo **list) {
    static const struct addrinfo no_hints;
    struct entry entry;
    hints = hints ? hints : &no_hints;
    int flags = hints->ai_flags;
    if (!host && !service)
        return EAI_NONAME;
    if (flags & ~KNOWN_FLAGS || (flags & AI_CANONNAME && !host))
        return EAI_BADFLAGS;
    if (hints->ai_family != AF_UNSPEC && hints->ai_family != AF_INET)
        return EAI_FAMILY;
    if (service && flags & AI_NUMERICSERV && !is_number(service))
        return EAI_NONAME;
    struct in_addr address = {htonl(flags & AI_PASSIVE ? INADDR_ANY : INADDR_LOOPBACK)};
    if (host && !inet_aton(host, &address)) {
        if (flags & AI_NUMERICHOST || !__find_host(&entry, host, &address))
            return EAI_NONAME;
        host = entry.name;
    }
    return list_answers(address, flags & AI_CANONNAME ? host : NULL, service, hints, list);
}

void freeaddrinfo(struct addrinfo *list) {
    for (struct addrinfo *next; list; list = next) {
        next = list->ai_next;
        free(list);
    }
}

static int give(char *room, socklen_t size, const char *text) {
    return (socklen_t)snprintf(room, size, "%s", text) < size ? 0 : EAI_OVERFLOW;
}

static int name_host(struct in_addr address, char *room, socklen_t size, int flags) {
    struct entry entry;
    if (!(flags & NI_NUMERICHOST) && __find_host(&entry, NULL, &address))
        return give(room, size, entry.name);
    return flags & NI_NAMEREQD ? EAI_NONAME : inet_ntop(AF_INET, &address, room, size) ? 0 : EAI_OVERFLOW;
}

static int name_service(int port, char *room, socklen_t size, int flags) {
    struct entry entry;
    if (!(flags & NI_NUMERICSERV) && __find_service(&entry, NULL, &port, flags & NI_DGRAM ? "udp" : "tcp"))
        return give(room, size, entry.name);
    sprintf(entry.line, "%d", ntohs(port));
    return give(room, size, entry.line);
}

int getnameinfo(const struct sockaddr *name, socklen_t length, char *host, socklen_t host_size, char *service,
                socklen_t service_size, int flags) {
    const struct sockaddr_in *internet = (const struct sockaddr_in *)name;
    if (length < sizeof *internet || name->sa_family != AF_INET)
        return EAI_FAMILY;
    int error = host && host_size ? name_host(internet->sin_addr, host, host_size, flags) : 0;
    return !error && service && service_size ? name_service(internet->sin_port, service, service_size, flags) : error;
}

const char *gai_strerror(int error) {
    static const char *const texts[] = {
        [-EAI_BADFLAGS] = "Bad value for ai_flags",
        [-EAI_NONAME] = "Name or service not known",
        [-EAI_AGAIN] = "Temporary failure in name resolution",
        [-EAI_FAIL] = "Non-recoverable failure in name resolution",
        [-EAI_FAMILY] = "ai_family not supported",
        [-EAI_SOCKTYPE] = "ai_socktype not supported",
        [-EAI_SERVICE] = "Servname not supported for ai_socktype",
        [-EAI_MEMORY] = "Memory allocation failure",
        [-EAI_SYSTEM] = "System error",
        [-EAI_OVERFLOW] = "Result too large for supplied buffer",
    };
    return error == 0 ? "Success" : (size_t)-error < COUNT_OF(texts) && texts[-error] ? texts[-error] : "Unknown error";
}
