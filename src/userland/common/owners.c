// The work of chown and chgrp.
#include "utility.h"
#include <grp.h>
#include <pwd.h>

static uid_t new_uid = -1; // -1 leaves it as it is
static gid_t new_gid = -1;

static void change_owner(const char *path, const struct stat *status) {
    if ((S_ISLNK(status->st_mode) ? lchown : chown)(path, new_uid, new_gid) < 0)
        complain("changing %s of '%s': %m", new_uid == (uid_t)-1 ? "group" : "ownership", path);
}

// Either may be empty, and either may be a number.
void change_owners(const char *user, const char *group, char **paths) {
    if (*user)
        new_uid = getpwnam(user) ? getpwnam(user)->pw_uid : size_from(user, "invalid user: '%s'");
    if (*group)
        new_gid = getgrnam(group) ? getgrnam(group)->gr_gid : size_from(group, "invalid group: '%s'");
    for (; *paths; paths++)
        visit_tree(*paths, flag['R'] ? flag['H'] || flag['L'] : !flag['h'], change_owner);
}
