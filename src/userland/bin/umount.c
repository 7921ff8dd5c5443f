// umount: writes a file system out and takes it off its directory. It may be named by its device.
#include "../common/utility.h"
#include <sys/mount.h>

#define MOUNT_FAILURE 32

const char usage[] = "[-fl] (DIRECTORY | DEVICE)...";

static const char *directory_of(const char *name) {
    struct stat status;
    return stat(name, &status) == 0 && S_ISBLK(status.st_mode) ? find_mount(name)->path : name;
}

int main(int argc, char **argv) {
    char **names = at_least_one(read_flags(argc, argv, "fl"));
    failure_status = MOUNT_FAILURE;
    for (; *names; names++) {
        if (umount2(directory_of(*names), (flag['f'] ? MNT_FORCE : 0) | (flag['l'] ? MNT_DETACH : 0)) == 0)
            continue;
        if (errno == EBUSY || errno == EINVAL)
            complain("%s: %s.", *names, errno == EBUSY ? "target is busy" : "not mounted");
        else
            complain("%s: %s.", *names, errno == EPERM ? "must be superuser to unmount" : strerror(errno));
    }
    return exit_status;
}
