// System V semaphores. As POSIX says, a program that needs `union semun` defines it itself.
#pragma once
#include <bits/sem.h>
#include <bits/struct_semid_ds.h>
#include <bits/struct_seminfo.h>
#include <sys/ipc.h>

#define _SEM_SEMUN_UNDEFINED 1

int semctl(int id, int number, int command, ...);
