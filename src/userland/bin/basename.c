// basename: prints the last name in a path, without its suffix if one is given.
#include "../common/utility.h"

const char usage[] = "PATH [SUFFIX]";

int main(int argc, char **argv) {
    char **operands = at_least_one(read_flags(argc, argv, "+"));
    char *name = *operands[0] ? last_name(operands[0]) : "";
    if (operands[1]) {
        no_more(operands + 2);
        long kept = strlen(name) - strlen(operands[1]);
        if (kept > 0 && EQUAL(name + kept, operands[1]))
            name[kept] = '\0';
    }
    puts(name);
    return finish();
}
