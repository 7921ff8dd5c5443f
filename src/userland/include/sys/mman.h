// Mapped memory.
#pragma once
#include <bits/mman.h>
#include <bits/types.h>

#define MAP_FAILED ((void *)-1)

#define POSIX_MADV_NORMAL MADV_NORMAL
#define POSIX_MADV_RANDOM MADV_RANDOM
#define POSIX_MADV_SEQUENTIAL MADV_SEQUENTIAL
#define POSIX_MADV_WILLNEED MADV_WILLNEED
#define POSIX_MADV_DONTNEED MADV_DONTNEED

// madvise, but it returns the error number, and never changes what the memory holds.
int posix_madvise(void *address, size_t length, int advice);

// Shared memory by name, which is a file in /dev/shm.
int shm_open(const char *name, int flags, mode_t mode);
int shm_unlink(const char *name);
