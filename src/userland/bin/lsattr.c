// lsattr: lists the attributes of files on ext2.
#include "../common/utility.h"
#include <linux/fs.h>

const char usage[] = "[-ad] [FILE...]";

static void show(const char *path) {
    int attributes;
    if (!transfer_attributes(path, FS_IOC_GETFLAGS, &attributes))
        return;
    for (const char *letter = attribute_letters; *letter; letter++)
        putchar(attributes & attribute_bit(*letter) ? *letter : '-');
    printf(" %s\n", path);
}

int main(int argc, char **argv) {
    for (char **path = or_else(read_flags(argc, argv, "ad"), "."); *path; path++) {
        struct list names = {0};
        if (flag['d'] || !list_directory(*path, &names, true))
            show(*path);
        for (int index = 0; index < names.count; index++)
            if (flag['a'] || names.items[index][0] != '.')
                show(join_path(*path, names.items[index]));
    }
    return finish();
}
