// chmod: changes the permissions of files.
#include "../common/utility.h"

const char usage[] = "[-R] MODE FILE...";

static const char *changes;

static void change(const char *path, const struct stat *status) {
    mode_t mode = status->st_mode;
    change_mode(changes, current_umask(), &mode);
    if (!S_ISLNK(mode) && chmod(path, mode & 07777) < 0)
        complain("changing permissions of '%s': %m", path);
}

// A mode such as -w looks like an option, so the options end before it.
int main(int argc, char **argv) {
    int count = 1;
    while (count < argc && argv[count][0] == '-' && !is_one_of(argv[count][1], "rwxXstugo"))
        count++;
    char **operands = at_least_one(read_flags(count, argv, "+R"));
    mode_t trial = 0;
    changes = *operands++;
    if (!*operands)
        misuse("missing operand after '%s'", changes);
    if (!change_mode(changes, 0, &trial))
        misuse("invalid mode: '%s'", changes);
    for (; *operands; operands++)
        visit_tree(*operands, true, change);
    return finish();
}
