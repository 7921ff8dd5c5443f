// chown: gives files to another user, another group, or both.
#include "../common/utility.h"

const char usage[] = "[-hHLPR] [USER][:GROUP] FILE...";

int main(int argc, char **argv) {
    char **operands = at_least_one(read_flags(argc, argv, "hHLPR"));
    if (!operands[1])
        misuse("missing operand after '%s'", operands[0]);
    char *group = operands[0], *user = strsep(&group, ":");
    change_owners(user, group ? group : "", operands + 1);
    return finish();
}
