// quota: prints what a user or a group has on each disk that keeps quotas. Exits with 1 if that is beyond a limit.
#include "../common/utility.h"
#include <grp.h>
#include <pwd.h>
#include <sys/quota.h>
#include <time.h>

#define DAY 86400

const char usage[] = "[-u | -g] [-v] [NAME...]";

// A star marks a use beyond the soft limit, and then the grace says how long that will be allowed.
static void print_use(long used, long soft, long hard, time_t deadline) {
    bool is_over = (soft > 0 && used > soft) || (hard > 0 && used >= hard);
    long left = deadline - time(NULL), minutes = (left + 30) / 60;
    char grace[24] = "";
    if (is_over && deadline != 0 && left >= 2 * DAY)
        sprintf(grace, "%lddays", (left + DAY / 2) / DAY);
    else if (is_over && deadline != 0)
        sprintf(grace, left > 0 ? "%02ld:%02ld" : "none", minutes / 60, minutes % 60);
    printf(" %7ld%c %6ld %7ld %7s", used, is_over ? '*' : ' ', soft, hard, grace);
    exit_status |= is_over;
}

static bool read_account(const char *device, unsigned id, struct dqblk *account) {
    if (quotactl(QCMD(Q_GETQUOTA, flag['g'] ? GRPQUOTA : USRQUOTA), device, id, (char *)account) < 0)
        return errno == EPERM && complain("cannot get the quota of %u on %s: %m", id, device);
    return flag['v'] || account->dqb_bsoftlimit || account->dqb_bhardlimit || account->dqb_isoftlimit ||
           account->dqb_ihardlimit;
}

static void report(unsigned id) {
    struct dqblk account;
    int rows = 0;
    printf(flag['g'] ? "Disk quotas for group %s (gid %u): " : "Disk quotas for user %s (uid %u): ",
           flag['g'] ? group_name(id) : user_name(id), id);
    for (struct mounted *each = read_mounts(); each->source; each++) {
        if (!read_account(each->source, id, &account))
            continue;
        if (rows++ == 0)
            puts("\n     Filesystem  blocks   quota   limit   grace   files   quota   limit   grace");
        printf("%15s", each->source);
        print_use((account.dqb_curspace + 1023) / 1024, account.dqb_bsoftlimit, account.dqb_bhardlimit,
                  account.dqb_btime);
        print_use(account.dqb_curinodes, account.dqb_isoftlimit, account.dqb_ihardlimit, account.dqb_itime);
        putchar('\n');
    }
    if (rows == 0)
        puts("none");
}

int main(int argc, char **argv) {
    char **names = read_flags(argc, argv, "guv");
    if (!*names)
        report(flag['g'] ? getgid() : getuid());
    for (; *names; names++)
        report(flag['g'] ? group_id(*names) : user_id(*names));
    return finish();
}
