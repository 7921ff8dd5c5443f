// quotaon: starts to keep quotas on a disk, in the file quota.user or quota.group at its root. Under -f it stops.
#include "../common/utility.h"
#include <sys/quota.h>

const char usage[] = "[-u | -g] [-f] DIRECTORY...";

int main(int argc, char **argv) {
    for (char **name = at_least_one(read_flags(argc, argv, "fgu")); *name; name++) {
        struct mounted *disk = find_mount(*name);
        char *file = join_path(disk->path, flag['g'] ? "quota.group" : "quota.user");
        int command = QCMD(flag['f'] ? Q_QUOTAOFF : Q_QUOTAON, flag['g'] ? GRPQUOTA : USRQUOTA);
        if (!flag['f'] && mknod(file, S_IFREG | 0600, 0) < 0 && errno != EEXIST)
            complain("cannot create %s: %m", file);
        else if (quotactl(command, disk->source, QFMT_VFS_OLD, file) < 0)
            complain("using %s on %s: %m", file, disk->source);
    }
    return exit_status;
}
