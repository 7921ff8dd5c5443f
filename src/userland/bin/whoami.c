// whoami: prints the name of the effective user.
#include "../common/utility.h"

const char usage[] = "";

int main(int argc, char **argv) {
    no_more(read_flags(argc, argv, ""));
    puts(user_name(geteuid()));
    return finish();
}
