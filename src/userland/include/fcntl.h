// Opening files.
#pragma once
#include <bits/access.h>
#include <bits/at.h>
#include <bits/fadvise.h>
#include <bits/fcntl.h>
#include <bits/fcntl_commands.h>
#include <bits/flock.h>
#include <bits/lockf.h>
#include <bits/seek.h>
#include <bits/stat.h>
#include <bits/struct_flock.h>
#include <bits/struct_stat.h>

#define FNDELAY O_NDELAY
#define O_FSYNC O_SYNC
#define O_RSYNC O_SYNC
#define O_LARGEFILE 0

int posix_fadvise(int fd, off_t offset, off_t length, int advice);
