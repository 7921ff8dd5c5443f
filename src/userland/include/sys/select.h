// Waiting until one of a set of descriptors is ready.
#pragma once
#include <bits/select.h>
#include <bits/sigset.h>

typedef long fd_mask;
#define NFDBITS 64

typedef struct {
    fd_mask fds_bits[FD_SETSIZE / NFDBITS];
} fd_set;

#define __FD_WORD(fd, set) ((set)->fds_bits[(fd) / NFDBITS])
#define __FD_BIT(fd) ((fd_mask)(1UL << (fd) % NFDBITS))

#define FD_ZERO(set) ((void)(*(set) = (fd_set){{0}}))
#define FD_SET(fd, set) ((void)(__FD_WORD(fd, set) |= __FD_BIT(fd)))
#define FD_CLR(fd, set) ((void)(__FD_WORD(fd, set) &= ~__FD_BIT(fd)))
#define FD_ISSET(fd, set) ((__FD_WORD(fd, set) & __FD_BIT(fd)) != 0)
