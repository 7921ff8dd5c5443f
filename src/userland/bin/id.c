// id: prints the user and the groups of this process, or of a user.
#include "../common/utility.h"
#include <grp.h>
#include <pwd.h>

#define MAX_GROUPS 64

const char usage[] = "[-u | -g | -G] [-nr] [USER]";

static void print_id(const char *before, unsigned id, const char *name) {
    if (!flag['u'] && !flag['g'] && !flag['G'])
        printf(isdigit(*name) ? "%s%u" : "%s%u(%s)", before, id, name);
    else if (flag['n'])
        printf("%s%s", before, name);
    else
        printf("%s%u", before, id);
}

static void print_groups(const char *before, const char *between, gid_t first, const struct passwd *user) {
    gid_t groups[MAX_GROUPS];
    int count = MAX_GROUPS;
    count = user ? getgrouplist(user->pw_name, first, groups, &count) : getgroups(count, groups);
    print_id(before, first, group_name(first));
    for (int index = 0; index < count; index++)
        if (groups[index] != first)
            print_id(between, groups[index], group_name(groups[index]));
}

int main(int argc, char **argv) {
    char **operands = read_flags(argc, argv, "Ggnru");
    struct passwd *user = *operands ? getpwnam(*operands) : NULL;
    if (*operands && !user)
        die("'%s': no such user", *operands);
    uid_t uid = user ? user->pw_uid : getuid(), euid = user || flag['r'] ? uid : geteuid();
    gid_t gid = user ? user->pw_gid : getgid(), egid = user || flag['r'] ? gid : getegid();
    if (flag['u']) {
        print_id("", euid, user_name(euid));
    } else if (flag['g']) {
        print_id("", egid, group_name(egid));
    } else if (flag['G']) {
        print_groups("", " ", egid, user);
    } else {
        print_id("uid=", uid, user_name(uid));
        print_id(" gid=", gid, group_name(gid));
        if (euid != uid)
            print_id(" euid=", euid, user_name(euid));
        if (egid != gid)
            print_id(" egid=", egid, group_name(egid));
        print_groups(" groups=", ",", egid, user);
    }
    putchar('\n');
    return finish();
}
