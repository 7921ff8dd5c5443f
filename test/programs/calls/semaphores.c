#include "show.h"
#include <signal.h>
#include <sys/sem.h>

union semun {
    int val;
    struct semid_ds *buf;
    unsigned short *array;
};

static int id;

#define OPERATE(...) semop(id, (struct sembuf[]){__VA_ARGS__}, sizeof((struct sembuf[]){__VA_ARGS__}) / sizeof(struct sembuf))

static void values(void) {
    unsigned short all[3];
    semctl(id, 0, GETALL, (union semun){.array = all});
    dprintf(1, "values %d %d %d\n", all[0], all[1], all[2]);
}

static pid_t child;

#define LATER(call)               \
    if ((child = fork()) == 0) {  \
        SHOW(call);               \
        _exit(0);                 \
    }                             \
    usleep(30000)

int main(void) {
    struct semid_ds status;
    struct seminfo information;

    SHOW(semget(IPC_PRIVATE, 0, 0600));
    SHOW((id = semget(IPC_PRIVATE, 3, 0600)) >= 0);
    SHOW(semctl(id, 0, IPC_STAT, (union semun){.buf = &status}) ?: status.sem_nsems + status.sem_otime);
    status.sem_perm.mode = 0666;
    SHOW(semctl(id, 0, IPC_SET, &status) ?: semctl(id, 0, IPC_STAT, &status) ?: status.sem_perm.mode);
    SHOW(semctl(id, 0, SEM_INFO, &information) >= 0 && information.semvmx == 32767);
    SHOW(semctl(id, 0, SETALL, (unsigned short[]){1, 0, 2}));
    SHOW(semctl(id, 3, GETVAL));
    SHOW(semctl(id, 0, SETVAL, 40000));
    SHOW(OPERATE({3, 1}));
    SHOW(OPERATE({0, 32767}));
    SHOW(semop(id, NULL, 0));
    SHOW(OPERATE({0, -1}, {1, -1, IPC_NOWAIT}));
    SHOW(OPERATE({1, 1}, {1, -1}, {1, 0}, {2, -2}));
    SHOW(semctl(id, 2, GETPID) == getpid());
    SHOW(semtimedop(id, &(struct sembuf){1, -1}, 1, &(struct timespec){0, 1000000}));
    values();

    LATER(OPERATE({0, -1}, {1, -1}));
    SHOW(semctl(id, 1, GETNCNT) + 10 * semctl(id, 0, GETNCNT));
    values();
    OPERATE({1, 1});
    int overtook = OPERATE({1, -1, IPC_NOWAIT}) == 0;
    wait(NULL);
    SHOW(overtook);

    semctl(id, 2, SETVAL, 1);
    LATER(OPERATE({2, 0}));
    SHOW(semctl(id, 2, GETZCNT));
    OPERATE({2, -1});
    OPERATE({2, 1});
    wait(NULL);

    LATER(OPERATE({2, -1, SEM_UNDO}, {0, 5, SEM_UNDO}) ?: pause());
    pid_t holder = child;
    OPERATE({0, -3});
    LATER(OPERATE({2, -1}));
    kill(holder, SIGKILL);
    while (wait(NULL) > 0)
        continue;
    values();

    LATER(OPERATE({1, -1}));
    semctl(id, 1, SETVAL, (union semun){2});
    wait(NULL);
    LATER(OPERATE({0, -1}));
    semctl(id, 0, IPC_RMID);
    wait(NULL);
    SHOW(semctl(id, 0, GETVAL));
    return 0;
}
