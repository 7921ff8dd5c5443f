#include "show.h"
#include <limits.h>
#include <sys/ioctl.h>
#include <sys/uio.h>

static char head[4], tail[16], large[5000];

static void positioned(int fd) {
    SHOW(pwrite(fd, "hello world", 11, 2));
    SHOW(pread(fd, tail, 5, 8));
    puts(tail);
    SHOW(lseek(fd, 0, SEEK_CUR));
    SHOW(pread(fd, tail, 5, 100));
    SHOW(pread(fd, tail, 5, -1));
    SHOW(pwrite(fd, tail, 5, -1));
    SHOW(pread(99, tail, 5, 0));
    SHOW(pread(fd, NULL, 5, 0));
    SHOW(pread(open(".", O_RDONLY), tail, 5, 0));
    SHOW(pwrite(fd, large, sizeof large, 13));
    SHOW(pread(open("f", O_RDONLY), large, sizeof large, 0));

    int appending = open("f", O_WRONLY | O_APPEND | O_SYNC);
    SHOW(pwrite(appending, "!", 1, 0));
    SHOW(lseek(appending, 0, SEEK_CUR));
    SHOW(writev(appending, (struct iovec[]){{"a", 1}, {"b", 1}}, 2));
    SHOW(pread(appending, tail, 1, 0));
    describe("f");
}

static void vectors(int fd) {
    struct iovec parts[] = {{head, 3}, {NULL, 0}, {tail, 9}};
    SHOW(readv(open("f", O_RDONLY), parts, 3));
    SHOW(writev(fd, (struct iovec[]){{"one", 3}, {NULL, 0}, {" and two", 8}}, 3));
    lseek(fd, 0, SEEK_SET);
    SHOW(readv(fd, parts, 3));
    printf("%s|%s\n", head, tail);
    lseek(fd, -4, SEEK_END);
    SHOW(readv(fd, parts, 3));
    SHOW(readv(fd, parts, 0));
    SHOW(readv(fd, parts, -1));
    SHOW(writev(fd, parts, IOV_MAX + 1));
    SHOW(writev(fd, NULL, 1));
    SHOW(writev(fd, (struct iovec[]){{"x", -1}}, 1));
    SHOW(writev(fd, (struct iovec[]){{NULL, 1}}, 1));
    SHOW(writev(99, parts, 1));
    SHOW(fdatasync(fd));
    SHOW(fdatasync(99));
}

static void pipes(void) {
    int ends[2], count, on = 0;
    SHOW(pipe2(ends, O_APPEND));
    SHOW(pipe2(ends, O_NONBLOCK | O_CLOEXEC));
    SHOW(fcntl(ends[0], F_GETFL));
    SHOW(fcntl(ends[1], F_GETFD));
    SHOW(fcntl(ends[1], F_GETPIPE_SZ));
    SHOW(read(ends[0], tail, 1));
    SHOW(writev(ends[1], (struct iovec[]){{"ab", 2}, {"cde", 3}}, 2));
    SHOW(ioctl(ends[0], FIONREAD, &count) + count);
    SHOW(readv(ends[0], (struct iovec[]){{head, 1}, {tail, 9}}, 2));
    SHOW(pread(ends[0], tail, 1, 0));
    SHOW(pwrite(ends[1], tail, 1, 0));
    SHOW(fdatasync(ends[1]));
    SHOW(ioctl(ends[0], FIONBIO, &on) + fcntl(ends[0], F_GETFL));
}

static void descriptors(void) {
    int fd = open("f", O_RDWR | O_CREAT | O_CLOEXEC, 0644), count;
    SHOW(fcntl(fd, F_GETFL));
    SHOW(fcntl(fd, F_GETFD));
    SHOW(fcntl(fd, F_DUPFD, 50));
    SHOW(fcntl(50, F_GETFD));
    SHOW(fcntl(fd, F_DUPFD_CLOEXEC, 50));
    SHOW(fcntl(51, F_GETFD));
    SHOW(fcntl(51, F_SETFD, 0) + fcntl(51, F_GETFD));
    SHOW(fcntl(fd, F_DUPFD, -1));
    SHOW(fcntl(fd, F_SETFL, O_APPEND | O_RDONLY | O_SYNC) + fcntl(50, F_GETFL));
    SHOW(fcntl(fd, F_GETPIPE_SZ));
    SHOW(fcntl(fd, 999));
    SHOW(fcntl(99, F_GETFD));
    SHOW(dup3(fd, fd, 0));
    SHOW(dup3(fd, 50, O_APPEND));
    SHOW(dup3(99, 50, 0));
    SHOW(dup3(fd, 50, O_CLOEXEC));
    SHOW(fcntl(50, F_GETFD));
    lseek(fd, 16, SEEK_SET);
    SHOW(ioctl(fd, FIONREAD, &count) + count);
}

static void devices(void) {
    int zero = open("/dev/zero", O_RDWR), full = open("/dev/full", O_RDWR), random = open("/dev/urandom", O_RDONLY);
    SHOW(pread(zero, tail, 8, 99) + tail[0]);
    SHOW(pwrite(zero, "x", 1, 0));
    SHOW(lseek(zero, 5, SEEK_SET));
    SHOW(read(full, head, 4) + head[0]);
    SHOW(write(full, "x", 1));
    SHOW(read(random, tail, 16));
    SHOW(read(random, large, 16));
    SHOW(memcmp(tail, large, 16) != 0);
    SHOW(fsync(zero));
}

int main(void) {
    int fd = open("f", O_RDWR | O_CREAT, 0644);
    positioned(fd);
    vectors(fd);
    pipes();
    descriptors();
    devices();
}
