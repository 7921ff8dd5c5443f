// POSIX's description of a file system, made from Linux's.
#include <sys/statfs.h>
#include <sys/statvfs.h>

static int convert(const struct statfs *from, struct statvfs *volume) {
    *volume = (struct statvfs){
        .f_bsize = from->f_bsize,
        .f_frsize = from->f_frsize,
        .f_blocks = from->f_blocks,
        .f_bfree = from->f_bfree,
        .f_bavail = from->f_bavail,
        .f_files = from->f_files,
        .f_ffree = from->f_ffree,
        .f_favail = from->f_ffree,
        .f_fsid = from->f_fsid.__val[0],
        .f_flag = from->f_flags,
        .f_namemax = from->f_namelen,
    };
    return 0;
}

int statvfs(const char *path, struct statvfs *volume) {
    struct statfs status;
    return statfs(path, &status) < 0 ? -1 : convert(&status, volume);
}

int fstatvfs(int fd, struct statvfs *volume) {
    struct statfs status;
    return fstatfs(fd, &status) < 0 ? -1 : convert(&status, volume);
}
