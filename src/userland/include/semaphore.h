// POSIX semaphores.
#pragma once
#include <sys/types.h>

#define SEM_FAILED ((sem_t *)0)
#define SEM_VALUE_MAX 2147483647

// The kernel changes the value. The rest makes it as large as glibc's.
typedef struct {
    unsigned int __value;
    long __rest[3];
} sem_t;

int sem_init(sem_t *semaphore, int is_shared, unsigned int value);
int sem_destroy(sem_t *semaphore);
int sem_getvalue(sem_t *semaphore, int *value);

sem_t *sem_open(const char *name, int flags, ...);
int sem_close(sem_t *semaphore);
int sem_unlink(const char *name);
