#include "show.h"

static int by_renameat(const char *path, const char *newpath) {
    return renameat(AT_FDCWD, path, AT_FDCWD, newpath);
}

static int by_renameat2(const char *path, const char *newpath) {
    return renameat2(AT_FDCWD, path, AT_FDCWD, newpath, 0);
}

static int same_file(const char *left, const char *right) {
    struct stat one, other;
    return stat(left, &one) == 0 && stat(right, &other) == 0 && one.st_ino == other.st_ino;
}

static void moves(const char *place, int (*move)(const char *, const char *)) {
    char text[8] = "";
    mkdir(place, 0755);
    chdir(place);
    make_file("f", "first");
    make_file("g", "second");
    mkdir("a", 0755);
    mkdir("b", 0755);
    mkdir("a/sub", 0755);
    mkdir("b/empty", 0755);
    int replaced = open("g", O_RDONLY);
    SHOW(move("f", "g"));
    describe("f");
    describe("g");
    SHOW(read(replaced, text, 7));
    SHOW(move("g", "a/h"));
    SHOW(move("g", "a/h"));
    SHOW(move("a/sub", "b/sub"));
    SHOW(same_file("b/sub/..", "b"));
    describe("a");
    describe("b");
    SHOW(move("b/sub", "b/empty"));
    describe("b");
    describe("b/empty");
    SHOW(move("a", "b/empty"));
    describe(".");
    describe("b");
    describe("b/empty/h");
    close(replaced);
    chdir("..");
}

static void refusals(void) {
    make_file("f", "data");
    link("f", "twin");
    symlink("f", "link");
    symlink("d", "dlink");
    mkdir("d", 0755);
    mkdir("d/e", 0755);
    mkdir("d/e/deep", 0755);
    mkdir("void", 0755);
    make_file("d/file", "");
    SHOW(rename("f", "f"));
    SHOW(rename("f", "twin"));
    describe("f");
    SHOW(rename("d", "d/"));
    SHOW(rename("", "x"));
    SHOW(rename("f", ""));
    SHOW(rename("absent", "absent"));
    SHOW(rename("f", "absent/x"));
    SHOW(rename("f", "f/x"));
    SHOW(rename("f", "void"));
    SHOW(rename("void", "f"));
    SHOW(rename("void", "d"));
    SHOW(rename("void", "dlink"));
    SHOW(rename("f/", "x"));
    SHOW(rename("f", "x/"));
    SHOW(rename("dlink/", "x"));
    SHOW(rename("d", "d/x"));
    SHOW(rename("d", "d/e/deep/x"));
    SHOW(rename("d", "dlink/e"));
    SHOW(rename("d/e", "d"));
    SHOW(rename("d/e/deep", "d"));
    SHOW(rename("d/file", "d"));
    SHOW(rename(".", "x"));
    SHOW(rename("d/..", "x"));
    SHOW(rename("void", "d/."));
    SHOW(rename("/", "x"));
    SHOW(rename((char *)1, "x"));
    SHOW(rename("void/", "moved/"));
    SHOW(rename("link", "link2"));
    describe("link2");
    SHOW(rename("twin", "link2"));
    describe("link2");
    SHOW(renameat2(AT_FDCWD, "f", AT_FDCWD, "d/file", RENAME_NOREPLACE));
    SHOW(renameat2(AT_FDCWD, "f", AT_FDCWD, "new", RENAME_NOREPLACE));
    SHOW(renameat2(AT_FDCWD, "new", AT_FDCWD, "f", 64));

    int gone = open("moved", O_RDONLY), directory = open("d", O_RDONLY);
    rmdir("moved");
    SHOW(renameat(AT_FDCWD, "new", gone, "x"));
    SHOW(renameat(directory, "e", gone, "x"));
    SHOW(renameat(directory, "file", directory, "e/file"));
    SHOW(renameat(99, "e", directory, "x"));
    SHOW(renameat(directory, "e", 99, "x"));
}

static void permissions(void) {
    umask(0);
    mkdir("open", 0777);
    mkdir("other", 0777);
    mkdir("sticky", 01777);
    mkdir("open/theirs", 0755);
    make_file("sticky/theirs", "");
    setuid(1000);
    make_file("open/mine", "");
    SHOW(rename("open/mine", "mine"));
    SHOW(rename("new", "open/new"));
    SHOW(rename("sticky/theirs", "open/x"));
    SHOW(rename("open/mine", "sticky/theirs"));
    SHOW(rename("open/mine", "sticky/mine"));
    SHOW(rename("sticky/mine", "sticky/mine2"));
    SHOW(rename("open/theirs", "other/theirs"));
    SHOW(rename("open/theirs", "open/renamed"));
}

int main(void) {
    moves("one", rename);
    moves("two", by_renameat);
    moves("three", by_renameat2);
    refusals();
    permissions();
}
