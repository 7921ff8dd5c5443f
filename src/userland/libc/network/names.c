// The old resolver calls. Each returns its answer over its last one.
#include "names.h"
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"

int h_errno;

// Reads the next line that has a name and a value. Only in /etc/hosts does the value come first.
static bool read_entry(FILE *file, struct entry *entry, bool value_first) {
    while (file && fgets(entry->line, sizeof entry->line, file)) {
        int count = 0;
        char *rest;
        entry->line[strcspn(entry->line, "#")] = '\0';
        while (count < MOST_WORDS && (entry->words[count] = strtok_r(count ? NULL : entry->line, BLANKS, &rest)))
            count++;
        entry->words[count] = NULL;
        entry->name = entry->words[value_first];
        entry->value = entry->words[!value_first];
        entry->aliases = entry->words + 2;
        if (count >= 2)
            return true;
    }
    return false;
}

static bool is_called(const struct entry *entry, const char *name, int (*compare)(const char *, const char *)) {
    for (char **alias = entry->aliases; *alias; alias++)
        if (compare(*alias, name) == 0)
            return true;
    return compare(entry->name, name) == 0;
}

static bool closing(FILE *file, bool found) {
    if (file)
        fclose(file);
    return found;
}

bool __find_host(struct entry *entry, const char *name, struct in_addr *address) {
    FILE *file = fopen("/etc/hosts", "re");
    for (struct in_addr listed; read_entry(file, entry, true);) {
        if (inet_pton(AF_INET, entry->value, &listed) != 1)
            continue;
        if (name ? is_called(entry, name, strcasecmp) : listed.s_addr == address->s_addr) {
            *address = listed;
            return closing(file, true);
        }
    }
    return closing(file, false);
}

// Leaves the protocol as the entry's value.
bool __find_service(struct entry *entry, const char *name, int *port, const char *protocol) {
    FILE *file = fopen("/etc/services", "re");
    while (read_entry(file, entry, false)) {
        int listed = htons(strtol(entry->value, &entry->value, 10));
        if (*entry->value++ != '/' || (protocol && strcmp(entry->value, protocol) != 0))
            continue;
        if (name ? is_called(entry, name, strcmp) : listed == *port) {
            *port = listed;
            return closing(file, true);
        }
    }
    return closing(file, false);
}

static struct hostent *host_for(const char *name, const void *wanted) {
    static struct entry entry;
    static struct in_addr address;
    static char *addresses[] = {(char *)&address, NULL};
    static struct hostent host = {.h_addrtype = AF_INET, .h_length = sizeof address, .h_addr_list = addresses};
    if (wanted)
        memmove(&address, wanted, sizeof address);
    if (name && strlen(name) < sizeof entry.line && inet_aton(name, &address)) {
        entry.name = memmove(entry.line, name, strlen(name) + 1);
        entry.aliases = addresses + 1;
    } else if (!__find_host(&entry, name, &address)) {
        h_errno = HOST_NOT_FOUND;
        return NULL;
    }
    host.h_name = entry.name;
    host.h_aliases = entry.aliases;
    return &host;
}

struct hostent *gethostbyname(const char *name) {
    return host_for(name, NULL);
}

struct hostent *gethostbyaddr(const void *address, socklen_t length, int family) {
    if (family == AF_INET && length == sizeof(struct in_addr))
        return host_for(NULL, address);
    h_errno = HOST_NOT_FOUND;
    return NULL;
}

const char *hstrerror(int error) {
    static const char *const texts[] = {"Resolver Error 0 (no error)", "Unknown host", "Host name lookup failure",
                                        "Unknown server error", "No address associated with name"};
    return (size_t)error < COUNT_OF(texts) ? texts[error] : "Unknown resolver error";
}

void herror(const char *prefix) {
    fprintf(stderr, "%s%s%s\n", prefix ? prefix : "", prefix && *prefix ? ": " : "", hstrerror(h_errno));
}

static struct servent *service_for(const char *name, int port, const char *protocol) {
    static struct entry entry;
    static struct servent service;
    if (!__find_service(&entry, name, &port, protocol))
        return NULL;
    service = (struct servent){entry.name, entry.aliases, port, entry.value};
    return &service;
}

struct servent *getservbyname(const char *name, const char *protocol) {
    return service_for(name, 0, protocol);
}

struct servent *getservbyport(int port, const char *protocol) {
    return service_for(NULL, port, protocol);
}

static struct protoent *protocol_for(const char *name, int number) {
    static struct entry entry;
    static struct protoent protocol;
    FILE *file = fopen("/etc/protocols", "re");
    bool found = false;
    while (!found && read_entry(file, &entry, false)) {
        protocol = (struct protoent){entry.name, entry.aliases, atoi(entry.value)};
        found = name ? is_called(&entry, name, strcmp) : protocol.p_proto == number;
    }
    return closing(file, found) ? &protocol : NULL;
}

struct protoent *getprotobyname(const char *name) {
    return protocol_for(name, 0);
}

struct protoent *getprotobynumber(int number) {
    return protocol_for(NULL, number);
}
