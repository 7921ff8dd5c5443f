#include "show.h"

int main(void) {
    char text[32] = "";
    char *volatile wild = (char *)8;
    int fd;

    SHOW(open("absent", O_RDONLY));
    SHOW(open("", O_RDONLY));
    SHOW(open(wild, O_RDONLY));
    SHOW(open("absent/f", O_CREAT | O_WRONLY, 0644));
    SHOW(open("new/", O_CREAT | O_WRONLY, 0644));
    SHOW(fd = open("f", O_CREAT | O_EXCL | O_RDWR, 04666));
    SHOW(open("f", O_CREAT | O_EXCL | O_RDWR, 0666));
    SHOW(open("f/", O_RDONLY));
    SHOW(open("f/g", O_RDONLY));
    SHOW(open("f", O_RDONLY | O_DIRECTORY));
    SHOW(open(".", O_WRONLY));
    SHOW(open(".", O_RDONLY | O_CREAT, 0644));
    SHOW(creat(".", 0644));
    describe("f");

    SHOW(write(fd, "hello world", 11));
    SHOW(write(fd, wild, 1));
    SHOW(write(fd, "", 0));
    SHOW(read(fd, text, 5));
    SHOW(lseek(fd, -5, SEEK_END));
    SHOW(read(fd, wild, 1));
    SHOW(read(fd, text, sizeof text));
    puts(text);
    SHOW(lseek(fd, -12, SEEK_CUR));
    SHOW(lseek(fd, 0, 77));
    SHOW(lseek(fd, 3000, SEEK_SET));
    describe("f");
    SHOW(write(fd, "!", 1));
    SHOW(lseek(fd, 2998, SEEK_SET));
    SHOW(read(fd, text, sizeof text));
    printf("%d %d %c\n", text[0], text[1], text[2]);
    SHOW(fsync(fd));
    SHOW(close(fd));

    SHOW(close(fd));
    SHOW(read(fd, text, 1));
    SHOW(write(-1, text, 1));
    SHOW(lseek(fd, 0, SEEK_SET));
    SHOW(fsync(fd));
    SHOW(fstat(fd, &(struct stat){0}));
    SHOW(read(open("f", O_WRONLY), text, 1));
    SHOW(write(open("f", O_RDONLY), text, 1));
    SHOW(read(open(".", O_RDONLY), text, 1));
    SHOW(isatty(3));

    SHOW(fd = open("f", O_WRONLY | O_APPEND | O_SYNC));
    SHOW(lseek(fd, 0, SEEK_CUR));
    SHOW(write(fd, "end", 3));
    SHOW(lseek(fd, 0, SEEK_CUR));
    SHOW(creat("f", 0));
    describe("f");
    make_file("f", "again");
    SHOW(open("f", O_RDWR | O_TRUNC));
    describe("f");

    SHOW(fd = open("/dev/null", O_RDWR));
    SHOW(write(fd, text, 9));
    SHOW(read(fd, text, 9));
    SHOW(lseek(fd, 9, SEEK_SET));
    SHOW(fsync(fd));
    SHOW(write(creat("/dev/null", 0), text, 2));
    return 0;
}
