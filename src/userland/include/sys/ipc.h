// What System V's messages, semaphores and shared memory have in common.
#pragma once
#include <bits/ipc.h>
#include <bits/struct_ipc_perm.h>
#include <sys/types.h>

#define IPC_PRIVATE ((key_t)0)

key_t ftok(const char *path, int project);
