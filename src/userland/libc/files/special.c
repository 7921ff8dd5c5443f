// Terminals, named pipes and device numbers.
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

// Only a terminal has a window size.
int isatty(int fd) {
    struct winsize size;
    return ioctl(fd, TIOCGWINSZ, &size) == 0;
}

int mkfifo(const char *path, mode_t mode) {
    return mknod(path, S_IFIFO | (mode & ALLPERMS), 0);
}

unsigned long __make_device(unsigned int driver, unsigned int unit) {
    return (unit & ~0xffUL) << 12 | driver << 8 | (unit & 0xff);
}

unsigned int __minor_of(unsigned long device) {
    return (device >> 12 & ~0xffUL) | (device & 0xff);
}

int mkfifoat(int dirfd, const char *path, mode_t mode) {
    return mknodat(dirfd, path, S_IFIFO | (mode & ALLPERMS), 0);
}
