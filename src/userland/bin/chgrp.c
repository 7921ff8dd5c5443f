// chgrp: gives files to another group.
#include "../common/utility.h"

const char usage[] = "[-hHLPR] GROUP FILE...";

int main(int argc, char **argv) {
    char **operands = at_least_one(read_flags(argc, argv, "hHLPR"));
    if (!operands[1])
        misuse("missing operand after '%s'", operands[0]);
    change_owners("", operands[0], operands + 1);
    return finish();
}
