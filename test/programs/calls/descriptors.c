#include "show.h"

int main(void) {
    char text[8] = "";
    int fd, copy;

    make_file("f", "abcdef");
    SHOW(fd = open("f", O_RDONLY));
    SHOW(copy = dup(fd));
    SHOW(read(fd, text, 2));
    SHOW(lseek(copy, 0, SEEK_CUR));
    SHOW(close(fd));
    SHOW(read(copy, text, 2));
    SHOW(dup(copy));
    SHOW(dup(77));
    SHOW(dup2(copy, copy));
    SHOW(dup2(77, 77));
    SHOW(dup2(copy, -1));
    SHOW(dup2(copy, 20));
    SHOW(dup2(open("f", O_RDONLY), 20));
    SHOW(lseek(20, 0, SEEK_CUR));

    if (fork() == 0) {
        read(copy, text, 1);
        dup2(creat("out", 0644), 1);
        puts("redirected");
        return 0;
    }
    wait(NULL);
    SHOW(lseek(copy, 0, SEEK_CUR));
    describe("out");
    return 0;
}
