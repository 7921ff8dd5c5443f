// A file's attributes on ext2: ioctl(fd, FS_IOC_GETFLAGS, &flags), and FS_IOC_SETFLAGS.
#pragma once
#include <bits/inode_flags.h>
#include <bits/ioctl.h>
