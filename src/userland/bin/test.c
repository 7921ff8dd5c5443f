// test, and [: the shell has the same built in.
#include "../common/common.h"

int main(int argc, char **argv) {
    return run_test(argc, argv);
}
