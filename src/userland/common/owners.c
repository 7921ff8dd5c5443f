// Owners by name or number, and the work of chown and chgrp.
#include "utility.h"
#include <grp.h>
#include <pwd.h>

static uid_t new_uid = -1; // -1 leaves it as it is
static gid_t new_gid = -1;

static void change_owner(const char *path, const struct stat *status) {
    if ((S_ISLNK(status->st_mode) ? lchown : chown)(path, new_uid, new_gid) < 0)
        complain("changing %s of '%s': %m", new_uid == (uid_t)-1 ? "group" : "ownership", path);
}

uid_t user_id(const char *name) {
    struct passwd *user = getpwnam(name);
    return user ? user->pw_uid : size_from(name, "invalid user: '%s'");
}

gid_t group_id(const char *name) {
    struct group *group = getgrnam(name);
    return group ? group->gr_gid : size_from(name, "invalid group: '%s'");
}

// Either may be empty.
void change_owners(const char *user, const char *group, char **paths) {
    if (*user)
        new_uid = user_id(user);
    if (*group)
        new_gid = group_id(group);
    for (; *paths; paths++)
        visit_tree(*paths, flag['R'] ? flag['H'] || flag['L'] : !flag['h'], change_owner);
}
