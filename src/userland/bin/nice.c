// nice: runs a command at a lower priority, or prints its own niceness.
#include "../common/utility.h"
#include <sys/resource.h>

const char usage[] = "[-n INCREMENT] [COMMAND [ARGUMENT...]]";

int main(int argc, char **argv) {
    long increment = 10;
    failure_status = 125;
    for (char *end; next_option(argc, argv, "+n:");) {
        increment = strtol(optarg, &end, 10);
        if (end == optarg || *end)
            die("invalid adjustment '%s'", optarg);
    }
    int niceness = getpriority(PRIO_PROCESS, 0);
    if (optind == argc && flag['n'])
        misuse("a command must be given with an adjustment");
    if (optind == argc) {
        printf("%d\n", niceness);
        return finish();
    }
    if (setpriority(PRIO_PROCESS, 0, niceness + increment) < 0)
        complain("cannot set niceness: %m");
    run_instead(argv + optind, "'%s': %m");
}
