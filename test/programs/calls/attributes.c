#include "show.h"
#include <sys/time.h>
#include <time.h>
#include <utime.h>

static void show_times(const char *path) {
    struct stat status;
    lstat(path, &status);
    time_t times[] = {status.st_atime, status.st_mtime, status.st_ctime};
    printf("%s:", path);
    for (int index = 0; index < 3; index++)
        labs(times[index] - time(NULL)) < 10 ? printf(" now") : printf(" %ld", (long)times[index]);
    printf("\n");
}

static void times_by_owner(int fd) {
    SHOW(utime("f", &(struct utimbuf){100, -200}));
    show_times("f");
    SHOW(utime("f", NULL));
    show_times("f");
    SHOW(utime("absent", NULL));
    SHOW(utimes("link", (struct timeval[]){{1, 999999}, {2, 0}}));
    SHOW(utimes("f", (struct timeval[]){{1, 1000000}, {2, 0}}));
    SHOW(lutimes("link", (struct timeval[]){{3, 0}, {4, 0}}));
    SHOW(lutimes("absent", NULL));
    show_times("f");
    show_times("link");
    SHOW(futimes(fd, (struct timeval[]){{5, 0}, {6, 0}}));
    SHOW(futimes(99, NULL));
    SHOW(utimensat(AT_FDCWD, "f", (struct timespec[]){{0, UTIME_OMIT}, {7, 0}}, 0));
    show_times("f");
    SHOW(utimensat(AT_FDCWD, "absent", (struct timespec[]){{0, UTIME_OMIT}, {0, UTIME_OMIT}}, 0));
    SHOW(utimensat(AT_FDCWD, "f", (struct timespec[]){{0, -1}, {0, 0}}, 0));
    SHOW(utimensat(AT_FDCWD, "f", (struct timespec *)8, 0));
    SHOW(futimens(fd, (struct timespec[]){{0, UTIME_NOW}, {0, UTIME_OMIT}}));
    SHOW(futimens(99, NULL));
    show_times("f");
}

static void times_by_use(int fd) {
    struct utimbuf old = {1, 2};
    char byte;
#define AFTER(call, path) (utime(path, &old), call, printf("after %s, ", #call), show_times(path))
    AFTER(pread(fd, &byte, 1, 0), "f");
    AFTER(pwrite(fd, "x", 1, 0), "f");
    AFTER(pwrite(fd, "x", 0, 0), "f");
    AFTER(ftruncate(fd, 1), "f");
    AFTER(fchmod(fd, 0644), "f");
    AFTER(close(open("f", O_WRONLY | O_TRUNC)), "f");
    AFTER(link("f", "g"), "f");
    AFTER(rename("g", "h"), "f");
    AFTER(rename("h", "g"), ".");
    AFTER(unlink("g"), ".");
    AFTER(mkdir("d", 0755), ".");
    AFTER(mkdir("d/e", 0755), ".");
}

static void sizes(int fd) {
    char bytes[8];
    pwrite(fd, "abcdef", 6, 0);
    SHOW(truncate("link", 2));
    SHOW(ftruncate(fd, 300000));
    describe("f");
    SHOW(pread(fd, bytes, 4, 0) + memcmp(bytes, "ab\0\0", 4));
    SHOW(lseek(fd, 0, SEEK_CUR));
    SHOW(truncate("f", -1));
    SHOW(truncate("f", 1L << 60));
    SHOW(truncate("d", 0));
    SHOW(truncate("absent", 0));
    SHOW(truncate("/dev/null", 0));
    SHOW(ftruncate(99, 0));
    SHOW(ftruncate(open("f", O_RDONLY), 0));
    SHOW(ftruncate(open("d", O_RDONLY), 0));
}

static void as_another_user(int fd) {
    make_file("shared", "data");
    chmod("shared", 06777);
    make_file("mine", "");
    chown("mine", 1000, 0);
    mkdir("shut", 0700);
    make_file("shut/f", "");
    SHOW(access("f", R_OK | W_OK));
    SHOW(access("f", X_OK));
    SHOW(access("d", X_OK));
    SHOW(access("f", 8));
    setreuid(1000, 0);
    SHOW(access("f", W_OK));
    SHOW(access("shut/f", F_OK));
    SHOW(faccessat(AT_FDCWD, "shut/f", W_OK, AT_EACCESS));
    setuid(1000);
    SHOW(fchmod(fd, 0600));
    SHOW(fchown(fd, 1000, -1));
    SHOW(lchown("link", 1000, -1));
    SHOW(utime("f", NULL));
    SHOW(utime("shared", NULL));
    SHOW(utime("shared", &(struct utimbuf){1, 2}));
    SHOW(utimensat(AT_FDCWD, "shared", (struct timespec[]){{0, UTIME_NOW}, {0, UTIME_OMIT}}, 0));
    SHOW(truncate("f", 0));
    SHOW(ftruncate(fd, 0));
    SHOW(truncate("shared", 1));
    describe("shared");
    chmod("mine", 04644);
    close(open("mine", O_WRONLY | O_TRUNC));
    describe("mine");
    chmod("mine", 0);
    SHOW(utime("mine", NULL));
}

int main(void) {
    make_file("f", "data");
    symlink("f", "link");
    int fd = open("f", O_RDWR);
    times_by_owner(fd);
    times_by_use(fd);
    sizes(fd);
    SHOW(fchmod(fd, 06755));
    SHOW(fchown(fd, 5, 6));
    SHOW(lchown("link", 7, -1));
    describe("f");
    describe("link");
    SHOW(fchmod(fd, 0644));
    SHOW(fchown(99, 0, 0));
    as_another_user(fd);
}
