// printf: the shell has the same built in.
#include "../common/utility.h"

int main(int argc, char **argv) {
    run_printf(argc, argv);
    return finish();
}
