// Control messages, the urgent mark and byte order.
#include <netinet/in.h>
#include <sys/ioctl.h>

struct cmsghdr *__next_control(const struct msghdr *message, const struct cmsghdr *control) {
    char *start = message->msg_control;
    if (control && control->cmsg_len < sizeof *control)
        return NULL;
    size_t next = control ? (const char *)control - start + CMSG_ALIGN(control->cmsg_len) : 0;
    return next + sizeof *control <= message->msg_controllen ? (struct cmsghdr *)(start + next) : NULL;
}

int sockatmark(int fd) {
    int at_mark;
    return ioctl(fd, SIOCATMARK, &at_mark) < 0 ? -1 : at_mark;
}

uint16_t htons(uint16_t value) {
    return htobe16(value);
}

uint16_t ntohs(uint16_t value) {
    return be16toh(value);
}

uint32_t htonl(uint32_t value) {
    return htobe32(value);
}

uint32_t ntohl(uint32_t value) {
    return be32toh(value);
}
