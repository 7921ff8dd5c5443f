// mkfifo: makes named pipes.
#include "../common/utility.h"

const char usage[] = "[-m MODE] NAME...";

int main(int argc, char **argv) {
    mode_t mode = 0666;
    while (next_option(argc, argv, "m:"))
        if (!change_mode(optarg, umask(0), &mode))
            die("invalid mode");
    for (char **path = at_least_one(argv + optind); *path; path++)
        if (mkfifo(*path, mode) < 0)
            complain("cannot create fifo '%s': %m", *path);
    return finish();
}
