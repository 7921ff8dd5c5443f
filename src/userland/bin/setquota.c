// setquota: sets the limits of a user or a group on a disk. Blocks are of 1 KiB, and 0 is no limit.
#include "../common/utility.h"
#include <sys/quota.h>

#define OPERANDS 6

const char usage[] = "[-u | -g] NAME SOFT-BLOCKS HARD-BLOCKS SOFT-INODES HARD-INODES DIRECTORY";

int main(int argc, char **argv) {
    char **words = read_flags(argc, argv, "gu");
    if (argc - optind < OPERANDS)
        misuse("missing operand");
    no_more(words + OPERANDS);
    struct dqblk limits = {
        .dqb_bsoftlimit = size_from(words[1], "invalid block limit '%s'"),
        .dqb_bhardlimit = size_from(words[2], "invalid block limit '%s'"),
        .dqb_isoftlimit = size_from(words[3], "invalid inode limit '%s'"),
        .dqb_ihardlimit = size_from(words[4], "invalid inode limit '%s'"),
        .dqb_valid = QIF_LIMITS,
    };
    int id = flag['g'] ? group_id(words[0]) : user_id(words[0]);
    if (quotactl(QCMD(Q_SETQUOTA, flag['g'] ? GRPQUOTA : USRQUOTA), find_mount(words[5])->source, id, (char *)&limits) <
        0)
        die(errno == ESRCH ? "%s keeps no quotas; see quotaon" : "cannot set the quota on %s: %m", words[5]);
    return 0;
}
