#include "show.h"
#include <grp.h>

static void show_ids(void) {
    uid_t uids[3];
    gid_t gids[3];
    getresuid(uids, uids + 1, uids + 2);
    getresgid(gids, gids + 1, gids + 2);
    printf("    uids %d %d %d, gids %d %d %d\n", uids[0], uids[1], uids[2], gids[0], gids[1], gids[2]);
}

// Each in a child that starts with three different ids of each kind.
#define TRY(effective, call)                \
    if (fork() == 0) {                      \
        setresgid(11, 12, 13);              \
        setresuid(1, effective, 3);         \
        show(#call, call);                  \
        show_ids();                         \
        exit(0);                            \
    }                                       \
    wait(NULL)

#define TRY_ALL(effective)                  \
    TRY(effective, setuid(1));              \
    TRY(effective, setuid(2));              \
    TRY(effective, setuid(3));              \
    TRY(effective, setuid(-1));             \
    TRY(effective, seteuid(3));             \
    TRY(effective, seteuid(4));             \
    TRY(effective, seteuid(-1));            \
    TRY(effective, setreuid(2, 1));         \
    TRY(effective, setreuid(3, -1));        \
    TRY(effective, setreuid(1, -1));        \
    TRY(effective, setreuid(-1, 1));        \
    TRY(effective, setreuid(-1, 2));        \
    TRY(effective, setreuid(-1, 4));        \
    TRY(effective, setresuid(3, 1, -1));    \
    TRY(effective, setresuid(-1, -1, 4));   \
    TRY(effective, setgid(13));             \
    TRY(effective, setgid(14));             \
    TRY(effective, setegid(11));            \
    TRY(effective, setegid(14));            \
    TRY(effective, setregid(12, 11));       \
    TRY(effective, setregid(13, -1));       \
    TRY(effective, setresgid(13, 13, 11));  \
    TRY(effective, setresgid(14, -1, -1));  \
    TRY(effective, setgroups(0, NULL))

int main(void) {
    gid_t groups[4];
    TRY_ALL(0);
    TRY_ALL(2);
    SHOW(getresuid(NULL, NULL, NULL));
    SHOW(getresgid(NULL, NULL, NULL));

    SHOW(setgroups(2, (gid_t[]){30, 20}));
    SHOW(setgroups(2, NULL));
    SHOW(setgroups(100000, groups));
    SHOW(getgroups(0, NULL));
    SHOW(getgroups(1, groups));
    SHOW(getgroups(4, groups));
    printf("%d %d\n", groups[0], groups[1]);

    umask(0);
    make_file("team", "");
    chown("team", 0, 30);
    chmod("team", 0060);
    mkdir("project", 0777);
    chown("project", 0, 40);
    chmod("project", 02777);
    setgid(10);
    seteuid(1000);
    SHOW(open("team", O_RDWR) > 0);
    make_file("project/f", "");
    mkdir("project/d", 0755);
    describe("project/f");
    describe("project/d");
    SHOW(chmod("project/f", 02755));
    describe("project/f");
    SHOW(chown("project/f", -1, 20));
    SHOW(chown("project/f", -1, 50));
    SHOW(chmod("project/f", 02755));
    describe("project/f");
    SHOW(seteuid(0));
    setgroups(0, NULL);
    SHOW(setuid(1000));
    SHOW(open("team", O_RDWR));
    SHOW(seteuid(0));
}
