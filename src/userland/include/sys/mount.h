// Mounting file systems.
#pragma once
#include <bits/mount.h>
#include <bits/umount.h>
#include <sys/ioctl.h>
