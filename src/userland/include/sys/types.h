// The types that system calls take and give.
#pragma once
#include <bits/sized.h>
#include <bits/struct_timespec.h>
#include <bits/struct_timeval.h>
#include <bits/types.h>
#include <endian.h>
#include <sys/select.h>

typedef int daddr_t;
typedef char *caddr_t;
typedef long loff_t;
typedef long off64_t;
typedef unsigned long fsblkcnt_t;
typedef unsigned long fsfilcnt_t;

typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned int u_int;
typedef unsigned long u_long;
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;
typedef unsigned char u_int8_t;
typedef unsigned short u_int16_t;
typedef unsigned int u_int32_t;
typedef unsigned long u_int64_t;
