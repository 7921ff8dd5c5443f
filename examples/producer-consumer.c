/* A bounded buffer in shared memory, with a semaphore for its free slots
 * and one for its full ones. Press F5, and open the IPC objects view:
 * the producer has filled the buffer, and waits for a slot. */
#include <stdio.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#pragma break "semapply.wait-for-rise"

enum { SLOTS = 3, ITEMS = 7 };
enum { FREE, FULL };

static int set;

static void change(int semaphore, int by)
{
    struct sembuf operation = {semaphore, by, 0};
    semop(set, &operation, 1);
}

int main(void)
{
    int segment = shmget(IPC_PRIVATE, SLOTS * sizeof(int), 0600);
    int *buffer = shmat(segment, NULL, 0);

    shmctl(segment, IPC_RMID, NULL);
    set = semget(IPC_PRIVATE, 2, 0600);
    change(FREE, SLOTS);

    if (fork() == 0) {
        for (int i = 0; i < ITEMS; i++) {
            change(FULL, -1);
            printf("consumed %d\n", buffer[i % SLOTS]);
            change(FREE, 1);
        }
        return 0;
    }
    for (int i = 0; i < ITEMS; i++) {
        change(FREE, -1);
        buffer[i % SLOTS] = i * i;
        change(FULL, 1);
    }
    wait(NULL);
    return semctl(set, 0, IPC_RMID);
}
