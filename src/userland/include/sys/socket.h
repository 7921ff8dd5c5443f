// Sockets: UNIX ones, and TCP and UDP inside the machine.
#pragma once
#include <bits/socket.h>
#include <bits/struct_cmsghdr.h>
#include <bits/struct_iovec.h>
#include <bits/struct_linger.h>
#include <bits/struct_sockaddr.h>
#include <bits/struct_ucred.h>
#include <sys/types.h>

#define AF_LOCAL AF_UNIX
#define PF_UNSPEC AF_UNSPEC
#define PF_UNIX AF_UNIX
#define PF_LOCAL AF_UNIX
#define PF_INET AF_INET
#define PF_INET6 AF_INET6

typedef unsigned short sa_family_t;

// Room for a name of any family.
struct sockaddr_storage {
    sa_family_t ss_family;
    long __room[15];
};

struct msghdr {
    void *msg_name;
    socklen_t msg_namelen;
    struct iovec *msg_iov;
    size_t msg_iovlen;
    void *msg_control;
    size_t msg_controllen;
    int msg_flags;
};

#define CMSG_ALIGN(length) (((length) + sizeof(size_t) - 1) / sizeof(size_t) * sizeof(size_t))
#define CMSG_LEN(length) (sizeof(struct cmsghdr) + (length))
#define CMSG_SPACE(length) CMSG_LEN(CMSG_ALIGN(length))
#define CMSG_DATA(control) ((unsigned char *)((struct cmsghdr *)(control) + 1))
#define CMSG_FIRSTHDR(message) __next_control(message, NULL)
#define CMSG_NXTHDR(message, control) __next_control(message, control)

struct cmsghdr *__next_control(const struct msghdr *message, const struct cmsghdr *control);

// Whether the next byte to be read is the one that was sent out of band.
int sockatmark(int fd);
