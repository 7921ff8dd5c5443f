#include "show.h"
#include <dirent.h>

static int by_text(const void *a, const void *b) {
    return strcmp(a, b);
}

static void list(const char *path) {
    static char lines[200][24];
    int count = 0;
    DIR *directory = opendir(path);
    for (struct dirent *entry; (entry = readdir(directory));)
        sprintf(lines[count++], "%.14s:%d", entry->d_name, entry->d_type);
    closedir(directory);
    qsort(lines, count, sizeof lines[0], by_text);
    for (int i = 0; i < count; i++)
        printf("%s%c", lines[i], i + 1 < count ? ' ' : '\n');
}

int main(void) {
    char name[256];

    SHOW(mkdir("d", 07777));
    SHOW(mkdir("d", 0755));
    SHOW(mkdir(".", 0755));
    SHOW(mkdir("/", 0755));
    SHOW(mkdir("absent/d", 0755));
    SHOW(mkdir("d//e/", 0700));
    describe("d");
    describe("d/e");
    make_file("d/f", "");
    symlink("f", "d/s");
    SHOW(mknod("d/p", S_IFIFO | 0666, 0));
    SHOW(mknod("d/r", 0666, 0));
    SHOW(mknod("d/r", S_IFIFO | 0666, 0));
    SHOW(mknod("d/x", S_IFDIR | 0666, 0));
    SHOW(mknod("d/x", S_IFLNK | 0666, 0));
    describe("d/p");
    list("d");

    SHOW(rmdir("d"));
    SHOW(rmdir("d/f"));
    SHOW(rmdir("d/e/."));
    SHOW(rmdir("d/e/.."));
    SHOW(rmdir("absent"));
    SHOW(chdir("d/f"));
    SHOW(chdir("absent"));
    SHOW(chroot("d/f"));

    for (int i = 0; i < 150; i++) {
        sprintf(name, "d/e/%03d", i);
        make_file(name, "");
    }
    for (int i = 0; i < 149; i++) {
        sprintf(name, "d/e/%03d", i);
        unlink(name);
    }
    list("d/e");
    SHOW(rmdir("d/e"));
    unlink("d/e/149");

    SHOW(getdents64(99, name, sizeof name));
    SHOW(getdents64(open("d/f", O_RDONLY), name, sizeof name));
    SHOW(getdents64(open("d", O_RDONLY), name, 8));

    int kept = open("d/e", O_RDONLY);
    if (fork() == 0) {
        SHOW(chdir("d/e"));
        SHOW(rmdir("../e/"));
        describe(".");
        SHOW(creat("f", 0644));
        return 0;
    }
    wait(NULL);
    SHOW(getdents64(kept, name, sizeof name));
    describe("d");

    SHOW(chroot("d"));
    describe("/../f");
    return 0;
}
