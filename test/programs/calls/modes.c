#include "show.h"

int main(void) {
    SHOW(umask(07077));
    SHOW(close(creat("f", 0666)));
    SHOW(umask(0));
    describe("f");
    SHOW(chmod("f", 06755));
    SHOW(chmod("absent", 0));
    describe("f");
    SHOW(chown("f", 100, -1));
    describe("f");
    chmod("f", 02644);
    SHOW(chown("f", -1, 200));
    SHOW(chown("absent", 0, 0));
    describe("f");

    mkdir("shared", 0777);
    chown("shared", 0, 300);
    chmod("shared", 02777);
    make_file("shared/f", "");
    mkdir("shared/d", 0755);
    describe("shared/f");
    describe("shared/d");

    chmod("shared", 0);
    chmod("f", 0);
    SHOW(open("shared/f", O_RDWR) >= 0 && open("f", O_RDWR) >= 0);
    printf("%d %d %d %d\n", getuid(), geteuid(), getgid(), getegid());
    return 0;
}
