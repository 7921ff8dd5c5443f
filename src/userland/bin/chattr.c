// chattr: changes the attributes of files on ext2, such as +i for immutable and +a for append only.
#include "../common/utility.h"
#include <linux/fs.h>

#define SETTABLE "aAdisS"

const char usage[] = "[-R] [-+=][" SETTABLE "]... FILE...";

static int added, removed;

static void change(const char *path, const struct stat *status) {
    int attributes;
    if (S_ISLNK(status->st_mode) || !transfer_attributes(path, FS_IOC_GETFLAGS, &attributes))
        return;
    attributes = (attributes & ~removed) | added;
    transfer_attributes(path, FS_IOC_SETFLAGS, &attributes);
}

static void read_change(const char *word) {
    for (const char *letter = SETTABLE; *letter && *word == '='; letter++)
        removed |= attribute_bit(*letter);
    for (const char *letter = word + 1; *letter; letter++) {
        if (*letter == 'R' && *word == '-')
            flag['R'] = true;
        else if (is_one_of(*letter, SETTABLE))
            *(*word == '-' ? &removed : &added) |= attribute_bit(*letter);
        else
            die("usage: chattr %s", usage);
    }
}

int main(int argc, char **argv) {
    while (*++argv && is_one_of(**argv, "+-="))
        read_change(*argv);
    if (!*argv || !(added | removed))
        die("usage: chattr %s", usage);
    for (; *argv; argv++)
        visit_tree(*argv, true, change);
    return finish();
}
