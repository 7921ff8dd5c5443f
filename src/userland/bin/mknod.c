// mknod: makes a name for a block or character device, or for a pipe.
#include "../common/utility.h"
#include <sys/sysmacros.h>

const char usage[] = "[-m MODE] NAME (b | c) MAJOR MINOR, or NAME p";

int main(int argc, char **argv) {
    mode_t mode = 0666;
    while (next_option(argc, argv, "m:"))
        if (!change_mode(optarg, umask(0), &mode))
            die("invalid mode");
    char **operands = at_least_one(argv + optind), type = operands[1] ? *operands[1] : '\0';
    int wanted = type == 'p' ? 2 : 4;
    if (argc - optind < wanted)
        misuse("missing operand after '%s'", argv[argc - 1]);
    no_more(operands + wanted);
    if (!is_one_of(type, "bcup"))
        misuse("invalid device type '%s'", operands[1]);
    dev_t device = 0;
    if (type != 'p')
        device = makedev(size_from(operands[2], "invalid major device number '%s'"),
                         size_from(operands[3], "invalid minor device number '%s'"));
    if (mknod(operands[0], mode | (type == 'p' ? S_IFIFO : type == 'b' ? S_IFBLK : S_IFCHR), device) < 0)
        die("%s: %m", operands[0]);
    return 0;
}
