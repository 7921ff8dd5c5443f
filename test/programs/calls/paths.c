// getcwd, and the library's routines on paths.
#include "show.h"
#include <fnmatch.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <sys/statvfs.h>

static char home[PATH_MAX], lines[32][80];
static int count;

#define SHOW_PATH(call) show_path(#call, (errno = 0, call))

static void show_path(const char *text, const char *path) {
    printf("%s: %s\n", text, !path ? strerror(errno) : strncmp(path, home, strlen(home)) ? path : path + strlen(home));
}

static void absolute(void) {
    char path[PATH_MAX];
    chdir("a/up/b/c");
    SHOW_PATH(getcwd(path, sizeof path));
    SHOW_PATH(getcwd(path, 0));
    SHOW_PATH(getcwd(path, strlen(home) + 4));
    SHOW_PATH(getcwd(path, strlen(home) + 5));
    SHOW_PATH(getcwd(NULL, 2));
    rename("../../b", "../../a/b");
    SHOW_PATH(getcwd(NULL, 0));
    rename("../../b", "../../../b");
    rmdir("../c");
    SHOW_PATH(getcwd(path, sizeof path));
    chdir("/");
    SHOW_PATH(getcwd(path, sizeof path));
    SHOW_PATH(realpath("../dev/./null", path));
    chdir(home);
    SHOW_PATH(realpath("a/up/a//one.c", path));
    SHOW_PATH(realpath("a/up/b/../a/", NULL));
    SHOW_PATH(realpath("/..", path));
    SHOW_PATH(realpath("", path));
    SHOW_PATH(realpath("a/one.c/..", path));
    SHOW_PATH(realpath("a/one.c/", path));
    SHOW_PATH(realpath("dangling", path));
    symlink("loop", "loop");
    SHOW_PATH(realpath("loop", path));
    unlink("loop");
}

static void matching(void) {
    const char *patterns[] = {"*",       "a*",     "*.c",   "?",    "a/*",   "*/*",          "[a-c]*", "[!a]*", "[]x]",
                              "[a-]",    "\\*",    "[",     "a\\",  "*b*b",  "[[:digit:]x]", ".*",     "A*",    "",
                              "a[/]b.c", "[\\]]",  "[.]*",  "a?b*", "a/?x",  "**"};
    const char *names[] = {"", "a", "*", "[", "]", "-", "7", "a.c", ".c", "a/b.c", "a/.x", "abbb", "a\\"};
    int flags[] = {0, FNM_PATHNAME, FNM_PERIOD, FNM_PATHNAME | FNM_PERIOD, FNM_NOESCAPE, FNM_CASEFOLD, FNM_LEADING_DIR};
    for (int pattern = 0; pattern < sizeof patterns / sizeof *patterns; pattern++) {
        printf("%-14s", patterns[pattern]);
        for (int flag = 0; flag < sizeof flags / sizeof *flags; flag++)
            for (int name = 0; name < sizeof names / sizeof *names; name++)
                printf("%s%c", name ? "" : " ", fnmatch(patterns[pattern], names[name], flags[flag]) ? '.' : 'y');
        printf("\n");
    }
}

static void expand(const char *pattern, int flags) {
    glob_t found = {0};
    printf("%s gives %d:", pattern, glob(pattern, flags, NULL, &found));
    for (size_t index = 0; index < found.gl_pathc; index++)
        printf(" %s", found.gl_pathv[index]);
    printf("\n");
    globfree(&found);
}

static void globbing(void) {
    expand("*", GLOB_MARK);
    expand("*/*.c", 0);
    expand("*/", 0);
    expand("a/.*", 0);
    expand("a/*", GLOB_PERIOD);
    expand("a/u?/a/o\\ne.c", 0);
    expand("dangling", 0);
    expand("/de[v]/null", 0);
    expand("", 0);
    expand("*.h", 0);
    expand("*.h", GLOB_NOCHECK);
    expand("absent", GLOB_NOMAGIC);
    expand("absent/*", GLOB_ERR);
    expand("{b,a/{two,one}.c,x}", GLOB_BRACE);
    setenv("HOME", "/dev", 1);
    expand("~/nul?", GLOB_TILDE);
    glob_t found = {.gl_offs = 1};
    glob("b", GLOB_DOOFFS, NULL, &found);
    glob("a", GLOB_DOOFFS | GLOB_APPEND, NULL, &found);
    printf("%d %s %s %d\n", !found.gl_pathv[0], found.gl_pathv[1], found.gl_pathv[2], !found.gl_pathv[3]);
}

static int note(const char *path, const struct stat *status, int type, struct FTW *place) {
    sprintf(lines[count++], "%s: type %d, level %d, name %s, here: %d", path, type, place->level, path + place->base,
            faccessat(AT_FDCWD, path + place->base, F_OK, AT_SYMLINK_NOFOLLOW) == 0);
    return 0;
}

static int note_plainly(const char *path, const struct stat *status, int type) {
    sprintf(lines[count++], "%s: type %d", path, type);
    return 0;
}

static int skip_a(const char *path, const struct stat *status, int type, struct FTW *place) {
    note(path, status, type, place);
    return strcmp(path, "./a") == 0 ? FTW_SKIP_SUBTREE : FTW_CONTINUE;
}

static int erase(const char *path, const struct stat *status, int type, struct FTW *place) {
    return remove(path) < 0 ? 5 : 0;
}

// The order of a directory is the file system's own affair.
#define WALK(call)                                             \
    count = 0;                                                 \
    show(#call, call);                                         \
    qsort(lines, count, sizeof *lines, (void *)strcmp);        \
    for (int index = 0; index < count; index++)                \
    puts(lines[index])

static void walking(void) {
    WALK(nftw(".", note, 4, 0));
    WALK(nftw("./a/", note, 4, FTW_PHYS | FTW_CHDIR));
    WALK(nftw("a", note, 4, FTW_PHYS | FTW_DEPTH));
    WALK(nftw(".", skip_a, 4, FTW_ACTIONRETVAL));
    WALK(ftw(".", note_plainly, 4));
    WALK(nftw("absent", note, 4, 0));
    SHOW(nftw("a", erase, 4, FTW_PHYS));
    SHOW(nftw("a", erase, 4, FTW_PHYS | FTW_DEPTH));
    describe("a");
}

static void volumes(void) {
    struct statvfs volume;
    char name[] = "tXXXXXX.txt";
    int fd = mkostemps(name, 4, O_CLOEXEC);
    SHOW(fcntl(fd, F_GETFD) + !strstr(name, "XXXXXX") + !strcmp(name + 7, ".txt"));
    SHOW(mkstemps(name, 20));
    SHOW(statvfs(".", &volume) + (volume.f_bavail <= volume.f_bfree && volume.f_bfree < volume.f_blocks));
    SHOW(fstatvfs(fd, &volume) + (volume.f_namemax == pathconf(".", _PC_NAME_MAX)));
    SHOW(statvfs("absent", &volume));
    SHOW(fstatvfs(99, &volume));
    SHOW(fpathconf(fd, _PC_PIPE_BUF));
    SHOW(pathconf(".", _PC_PATH_MAX));
    SHOW(pathconf("absent", _PC_NAME_MAX));
    SHOW(fpathconf(fd, 999));
}

int main(void) {
    getcwd(home, sizeof home);
    mkdir("a", 0755);
    mkdir("b", 0755);
    mkdir("b/c", 0755);
    make_file("a/two.c", "");
    make_file("a/one.c", "");
    make_file("a/.hidden", "");
    symlink("..", "a/up");
    symlink("nowhere", "dangling");
    absolute();
    matching();
    globbing();
    walking();
    volumes();
}
