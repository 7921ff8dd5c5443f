// Whether a descriptor leads to a stream.
#include <errno.h>
#include <stddef.h>
#include <stropts.h>

int isastream(int fd) {
    return ioctl(fd, I_LIST, NULL) >= 0 ? 1 : errno == EBADF ? -1 : 0;
}
