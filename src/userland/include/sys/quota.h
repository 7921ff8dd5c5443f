// Limits on the blocks and inodes that a user or a group may have on a disk.
#pragma once
#include <bits/quota.h>
#include <bits/struct_dqblk.h>
#include <bits/struct_dqinfo.h>
#include <bits/struct_if_nextdqblk.h>
#include <sys/types.h>

// The first argument of quotactl: a Q_ command, and USRQUOTA or GRPQUOTA.
#define QCMD(command, type) ((int)((unsigned)(command) << SUBCMDSHIFT | ((type) & SUBCMDMASK)))

// Limits are in blocks of 1 KiB, and dqb_curspace is in bytes.
#define dbtob(blocks) ((blocks) << 10)
#define btodb(bytes) ((bytes) >> 10)
