#include "show.h"

int main(void) {
    char text[16] = "";
    struct stat status;

    make_file("f", "data");
    mkdir("d", 0755);
    SHOW(link("f", "d/g"));
    describe("f");
    SHOW(link("f", "d/g"));
    SHOW(link("absent", "h"));
    SHOW(link("f", "absent/h"));
    SHOW(link("f", "h/"));
    SHOW(link("d", "e"));
    SHOW(link("d", "f"));
    describe("f");
    SHOW(unlink("f/"));
    SHOW(unlink("f"));
    SHOW(unlink("f"));
    SHOW(unlink("d"));
    SHOW(unlink("."));
    SHOW(unlink("d/.."));
    describe("d/g");

    SHOW(symlink("d/g", "s"));
    SHOW(symlink("d", "s"));
    SHOW(symlink("", "empty"));
    describe("s");
    SHOW(stat("s", &status) ?: status.st_size);
    SHOW(readlink("s", text, 2));
    SHOW(readlink("s", text, sizeof text));
    puts(text);
    SHOW(readlink("d", text, sizeof text));
    SHOW(readlink("s", text, 0));
    SHOW(open("s", O_RDONLY | O_NOFOLLOW));
    SHOW(link("s", "t"));
    describe("t");

    symlink("..", "d/up");
    symlink("d", "down");
    SHOW(stat("down/up/down/up/s", &status));
    SHOW(lstat("down/", &status) ?: S_ISDIR(status.st_mode));
    SHOW(stat("s/", &status));
    SHOW(rmdir("down"));
    symlink("/dev/null", "d/absolute");
    SHOW(stat("d/absolute", &status) ?: S_ISCHR(status.st_mode));
    symlink("loop", "loop");
    SHOW(stat("loop", &status));
    SHOW(lstat("loop/x", &status));

    symlink("target", "dangling");
    SHOW(stat("dangling", &status));
    SHOW(open("dangling", O_WRONLY | O_CREAT | O_EXCL, 0600));
    SHOW(mkdir("dangling", 0755));
    SHOW(creat("dangling", 0600));
    describe("target");
    return 0;
}
