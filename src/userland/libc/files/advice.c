// posix_fadvise returns its error, and leaves errno alone.
#include <fcntl.h>
#include <sys/syscall.h>

int posix_fadvise(int fd, off_t offset, off_t length, int advice) {
    return -__builtin_syscall(SYS_fadvise64, (long)fd, offset, length, (long)advice);
}
