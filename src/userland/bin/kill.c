// kill: the shell has the same built in, and knows of jobs as well.
#include "../common/common.h"

int main(int argc, char **argv) {
    return run_kill(argc, argv, NULL);
}
