// mount: puts a file system on a directory, or lists those that are mounted.
#include "../common/utility.h"
#include <sys/mount.h>

#define MOUNT_FAILURE 32

const char usage[] = "[-r | -w] [-t TYPE] [-o OPTION,...] [[DEVICE] DIRECTORY]";

static unsigned long flags;
static struct text own_options; // those that are the file system's business

static void read_option(const char *word) {
    static const struct {
        const char *sets, *clears;
        unsigned long bit;
    } known[] = {
        {"ro", "rw", MS_RDONLY},       {"nosuid", "suid", MS_NOSUID},     {"nodev", "dev", MS_NODEV},
        {"noexec", "exec", MS_NOEXEC}, {"sync", "async", MS_SYNCHRONOUS}, {"noatime", "atime", MS_NOATIME},
        {"remount", "defaults", MS_REMOUNT},
    };
    for (int index = 0; index < COUNT(known); index++) {
        if (EQUAL(word, known[index].sets) || EQUAL(word, known[index].clears)) {
            flags = EQUAL(word, known[index].sets) ? flags | known[index].bit : flags & ~known[index].bit;
            return;
        }
    }
    add_string(&own_options, own_options.length > 0 ? "," : "");
    add_string(&own_options, word);
}

// With no type, each is tried: a driver refuses a superblock that is not its own.
static bool try_types(const char *device, const char *directory, const char *given) {
    static const char *const types[] = {"ext2", "s5"};
    for (int index = 0; index < COUNT(types); index++) {
        if (mount(device, directory, given ? given : types[index], flags, own_options.bytes) == 0)
            return true;
        if (given || errno != EINVAL)
            break;
    }
    return false;
}

static _Noreturn void explain(const char *device, const char *directory, const char *type) {
    failure_status = MOUNT_FAILURE;
    switch (errno) {
    case EPERM: die("%s: must be superuser to use mount.", directory);
    case EBUSY: die("%s: %s already mounted or mount point busy.", directory, device);
    case ENODEV: die("%s: unknown filesystem type '%s'.", directory, type);
    case ENOTBLK: die("%s: %s is not a block device.", directory, device);
    case EINVAL: die("%s: wrong fs type, bad option or bad superblock on %s.", directory, device);
    case ENOENT:
        if (access(directory, F_OK) < 0)
            die("%s: mount point does not exist.", directory);
        die("%s: special device %s does not exist.", directory, device);
    default: die("%s: %m.", directory);
    }
}

int main(int argc, char **argv) {
    const char *type = NULL;
    for (int letter; (letter = next_option(argc, argv, "o:rt:w"));) {
        if (letter == 't')
            type = EQUAL(optarg, "auto") ? NULL : optarg;
        else if (letter != 'o')
            read_option(letter == 'r' ? "ro" : "rw");
        while (letter == 'o' && optarg)
            read_option(strsep(&optarg, ","));
    }
    char **operands = argv + optind;
    if (!*operands) {
        for (struct mounted *each = read_mounts(); each->source; each++)
            if (!type || EQUAL(type, each->type))
                printf("%s on %s type %s (%s)\n", each->source, each->path, each->type, each->options);
        return finish();
    }
    if (!operands[1] && !(flags & MS_REMOUNT))
        misuse("missing directory after '%s'", operands[0]);
    no_more(operands + (operands[1] ? 2 : 1));
    if (!try_types(operands[0], argv[argc - 1], type))
        explain(operands[0], argv[argc - 1], type);
    return 0;
}
