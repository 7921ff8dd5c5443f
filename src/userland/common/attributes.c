// The attributes that ext2 keeps in an inode, for chattr and lsattr.
#include "utility.h"
#include <linux/fs.h>
#include <sys/ioctl.h>

// In the columns that lsattr gives them on Linux.
const char attribute_letters[] = "s-S-iadA---I----------";

int attribute_bit(char letter) {
    switch (letter) {
    case 's': return FS_SECRM_FL;
    case 'S': return FS_SYNC_FL;
    case 'i': return FS_IMMUTABLE_FL;
    case 'a': return FS_APPEND_FL;
    case 'd': return FS_NODUMP_FL;
    case 'A': return FS_NOATIME_FL;
    case 'I': return FS_INDEX_FL;
    default: return 0;
    }
}

// `request` is FS_IOC_GETFLAGS or FS_IOC_SETFLAGS.
bool transfer_attributes(const char *path, unsigned long request, int *attributes) {
    int fd = open(path, O_RDONLY | O_NONBLOCK);
    bool is_done = fd >= 0 && ioctl(fd, request, attributes) == 0;
    if (!is_done)
        complain("%m while %s flags on %s", request == FS_IOC_GETFLAGS ? "reading" : "setting", path);
    if (fd >= 0)
        close(fd);
    return is_done;
}
