// Opening files.
#pragma once
#include <bits/access.h>
#include <bits/fcntl.h>
#include <bits/seek.h>
#include <bits/stat.h>
#include <bits/struct_stat.h>

#define O_FSYNC O_SYNC
#define O_RSYNC O_SYNC
#define O_LARGEFILE 0
