// Owners, kinds and sizes of files, in words. Each answer lasts until the same function is called again.
#include "utility.h"
#include <grp.h>
#include <pwd.h>

struct last_answer {
    unsigned id;
    char name[33];
};

static void note(struct last_answer *last, unsigned id, const char *name) {
    last->id = id;
    if (name)
        snprintf(last->name, sizeof last->name, "%s", name);
    else
        sprintf(last->name, "%u", id);
}

// The number, if it has no name. Files side by side mostly have one owner, which saves reading /etc/passwd for each.
const char *user_name(uid_t uid) {
    static struct last_answer last;
    if (!*last.name || last.id != uid) {
        struct passwd *user = getpwuid(uid);
        note(&last, uid, user ? user->pw_name : NULL);
    }
    return last.name;
}

const char *group_name(gid_t gid) {
    static struct last_answer last;
    if (!*last.name || last.id != gid) {
        struct group *group = getgrgid(gid);
        note(&last, gid, group ? group->gr_name : NULL);
    }
    return last.name;
}

const char *kind_of_file(const struct stat *status) {
    switch (status->st_mode & S_IFMT) {
    case S_IFREG: return status->st_size == 0 ? "regular empty file" : "regular file";
    case S_IFDIR: return "directory";
    case S_IFLNK: return "symbolic link";
    case S_IFIFO: return "fifo";
    case S_IFCHR: return "character special file";
    case S_IFBLK: return "block special file";
    default: return "socket";
    }
}

// Rounded up, as in 900, 1.5K and 12M.
const char *human_size(long bytes) {
    static char text[24];
    const char *suffix = "KMGTPE";
    long unit = 1024;
    for (; (bytes + unit - 1) / unit >= 1024; unit *= 1024)
        suffix++;
    long tenths = (10 * bytes + unit - 1) / unit;
    if (bytes < 1024)
        sprintf(text, "%ld", bytes);
    else if (tenths < 100)
        sprintf(text, "%ld.%ld%c", tenths / 10, tenths % 10, *suffix);
    else
        sprintf(text, "%ld%c", (bytes + unit - 1) / unit, *suffix);
    return text;
}
