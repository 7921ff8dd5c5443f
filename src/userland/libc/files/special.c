// Terminals and named pipes.
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

// Only a terminal has a window size.
int isatty(int fd) {
    struct winsize size;
    return ioctl(fd, TIOCGWINSZ, &size) == 0;
}

int mkfifo(const char *path, mode_t mode) {
    return mknod(path, S_IFIFO | (mode & ALLPERMS), 0);
}
