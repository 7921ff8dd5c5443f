// Reads and writes that go on while the process does.
#pragma once
#include <bits/aio.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/types.h>
#include <time.h>

struct aiocb {
    int aio_fildes;
    int aio_lio_opcode;
    int aio_reqprio;
    volatile void *aio_buf;
    size_t aio_nbytes;
    struct sigevent aio_sigevent;
    long __unused[2];
    // The kernel stores these two when the request ends.
    volatile int __error;
    volatile ssize_t __result;
    off_t aio_offset;
    long __rest[4];
};

int aio_error(const struct aiocb *control);
ssize_t aio_return(struct aiocb *control);
