// BSD's limits, and its macros for counting and rounding.
#pragma once
#include <endian.h>
#include <limits.h>
#include <signal.h>
#include <sys/types.h>

#define NBBY CHAR_BIT
#define MAXPATHLEN PATH_MAX
#define MAXHOSTNAMELEN 64
#define MAXSYMLINKS 20
#define NOFILE 256
#define DEV_BSIZE 512

#define MIN(left, right) ((left) < (right) ? (left) : (right))
#define MAX(left, right) ((left) > (right) ? (left) : (right))
#define howmany(amount, unit) (((amount) + ((unit) - 1)) / (unit))
#define roundup(amount, unit) (howmany(amount, unit) * (unit))
#define powerof2(number) ((((number) - 1) & (number)) == 0)

#define setbit(bytes, bit) ((bytes)[(bit) / NBBY] |= 1 << ((bit) % NBBY))
#define clrbit(bytes, bit) ((bytes)[(bit) / NBBY] &= ~(1 << ((bit) % NBBY)))
#define isset(bytes, bit) ((bytes)[(bit) / NBBY] & (1 << ((bit) % NBBY)))
#define isclr(bytes, bit) (isset(bytes, bit) == 0)
