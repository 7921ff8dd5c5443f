// System V shared memory.
#pragma once
#include <bits/machine.h>
#include <bits/shm.h>
#include <bits/struct_shm_info.h>
#include <bits/struct_shminfo.h>
#include <sys/ipc.h>

#define SHMLBA __PAGE_SIZE
#define SHM_R 0400
#define SHM_W 0200

typedef unsigned long shmatt_t;
