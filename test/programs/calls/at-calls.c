#include "show.h"

int main(void) {
    char text[16] = "";
    struct stat status;
    mkdir("d", 0755);
    make_file("plain", "text");
    int d = open("d", O_RDONLY), plain = open("plain", O_RDONLY), fd;

    SHOW(fd = openat(d, "f", O_WRONLY | O_CREAT, 0640));
    write(fd, "data", 4);
    describe("d/f");
    SHOW(openat(d, "f", O_WRONLY | O_TRUNC));
    describe("d/f");
    SHOW(openat(AT_FDCWD, "f", O_RDONLY));
    SHOW(openat(plain, "f", O_RDONLY));
    SHOW(openat(99, "f", O_RDONLY));
    SHOW(openat(99, "", O_RDONLY));
    SHOW(openat(99, "/dev/null", O_RDONLY));
    SHOW(openat(d, "../plain", O_RDONLY));

    SHOW(mkdirat(d, "sub", 0700));
    SHOW(mkdirat(d, "sub", 0700));
    SHOW(mkdirat(99, "sub", 0700));
    SHOW(mknodat(d, "node", S_IFREG | 0600, 0));
    SHOW(mkfifoat(d, "fifo", 0666));
    SHOW(mkfifoat(d, "fifo", 0666));
    describe("d/fifo");
    SHOW(symlinkat("f", d, "link"));
    SHOW(symlinkat("f", plain, "link"));
    SHOW(readlinkat(d, "link", text, sizeof text));
    SHOW(readlinkat(d, "f", text, sizeof text));

    SHOW(fstatat(d, "link", &status, 0) + S_ISREG(status.st_mode));
    SHOW(fstatat(d, "link", &status, AT_SYMLINK_NOFOLLOW) + S_ISLNK(status.st_mode));
    SHOW(fstatat(plain, "", &status, AT_EMPTY_PATH) + status.st_size);
    SHOW(fstatat(AT_FDCWD, "", &status, AT_EMPTY_PATH) + S_ISDIR(status.st_mode));
    SHOW(fstatat(plain, "", &status, 0));
    SHOW(fstatat(d, "f", &status, 1));

    SHOW(linkat(d, "link", AT_FDCWD, "same", 0));
    SHOW(linkat(d, "link", AT_FDCWD, "target", AT_SYMLINK_FOLLOW));
    describe("same");
    describe("target");
    SHOW(linkat(plain, "", d, "plain", AT_EMPTY_PATH));
    SHOW(linkat(d, "f", d, "node", 0));
    SHOW(linkat(d, "f", 99, "x", 0));
    SHOW(linkat(d, "f", d, "x", 1));
    describe("d/f");

    SHOW(fchmodat(d, "link", 0604, 0));
    SHOW(fchmodat(d, "link", 0600, AT_SYMLINK_NOFOLLOW));
    SHOW(fchownat(d, "link", 7, 8, 0));
    SHOW(fchownat(d, "link", 9, 10, AT_SYMLINK_NOFOLLOW));
    SHOW(fchownat(d, "absent", 9, 10, 0));
    describe("d/f");
    describe("d/link");

    SHOW(unlinkat(d, "sub", 0));
    SHOW(unlinkat(d, "f", AT_REMOVEDIR));
    SHOW(unlinkat(d, "f", 1));
    SHOW(unlinkat(99, "f", 0));
    SHOW(unlinkat(d, "sub", AT_REMOVEDIR));
    SHOW(unlinkat(d, "f", 0));

    // A descriptor follows its directory, whatever becomes of the name.
    rename("d", "e");
    SHOW(faccessat(d, "node", F_OK, 0));
    SHOW(faccessat(d, "link", F_OK, 0));
    SHOW(faccessat(d, "link", F_OK, AT_SYMLINK_NOFOLLOW));
    SHOW(fchdir(plain));
    SHOW(fchdir(99));
    SHOW(fchdir(d));
    describe("node");
}
