#include "show.h"
#include <semaphore.h>
#include <sys/mman.h>
#include <sys/shm.h>
#include <time.h>

static void describe_segment(int id) {
    struct shmid_ds status;
    if (shmctl(id, IPC_STAT, &status) < 0)
        printf("%s\n", strerror(errno));
    else
        printf("%zu bytes, %lu attached, mode %o, key %d\n", status.shm_segsz, status.shm_nattch, status.shm_perm.mode, status.shm_perm.__key != 0);
    fflush(stdout);
}

static void segments(void) {
    struct shmid_ds status;
    struct shm_info information;
    int id, how;
    make_file("key", "");
    key_t key = ftok("key", 's');
    SHOW(shmget(IPC_PRIVATE, 0, 0600));
    SHOW((id = shmget(key, 5000, IPC_CREAT | 0600)) >= 0);
    SHOW(shmget(key, 5001, 0));
    char *memory = shmat(id, NULL, 0), *view = shmat(id, NULL, SHM_RDONLY);
    SHOW(shmat(id, memory, 0));
    SHOW(shmat(-1, NULL, 0));
    if (fork() == 0) {
        strcpy(memory + 4090, "across two pages");
        describe_segment(id);
        *view = 1;
    }
    wait(&how);
    printf("%s, signal %d\n", view + 4090, WTERMSIG(how));
    SHOW(shmdt(view + 4096));
    SHOW(shmdt(view));
    SHOW(shmat(id, view + 1, 0));
    SHOW(shmat(id, view + 1, SHM_RND) == view);
    SHOW(shmctl(id, SHM_LOCK, NULL));
    describe_segment(id);
    SHOW(shmctl(id, SHM_UNLOCK, NULL) ?: shmctl(id, IPC_STAT, &status) ?: shmctl(id, IPC_SET, &status));
    SHOW(shmctl(0, SHM_INFO, (struct shmid_ds *)&information) >= 0 && information.shm_tot >= 2);
    SHOW(shmctl(id, IPC_RMID, NULL));
    SHOW(shmget(key, 1, 0));
    describe_segment(id);
    SHOW(shmdt(view) + shmdt(memory));
    describe_segment(id);
}

static void posix(void) {
    const char *name = "/bachpoint-test-with-a-long-name";
    int fd = shm_open(name, O_RDWR | O_CREAT | O_EXCL, 0600), value;
    SHOW(shm_open(name, O_RDWR | O_CREAT | O_EXCL, 0600));
    SHOW(shm_open("/a/b", O_RDWR, 0));
    SHOW(ftruncate(fd, 4096) + shm_unlink(name));
    SHOW(shm_unlink(name));
    struct {
        sem_t lock;
        int counter;
    } *shared = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

    SHOW(sem_open(name, 0) == SEM_FAILED ? -1 : 0);
    sem_t *done = sem_open(name, O_CREAT, 0600, 0);
    SHOW(sem_open(name, O_CREAT | O_EXCL, 0600, 0) == SEM_FAILED ? -1 : 0);
    SHOW(sem_open(name, O_CREAT, 0600, 9) == done);
    SHOW(sem_trywait(done));
    SHOW(sem_timedwait(done, &(struct timespec){time(NULL) - 1}));
    sem_init(&shared->lock, 1, 1);
    for (int child = 0; child < 3; child++) {
        if (fork() > 0)
            continue;
        for (int i = 0; i < 20; i++) {
            sem_wait(&shared->lock);
            int seen = shared->counter;
            usleep(10);
            shared->counter = seen + 1;
            sem_post(&shared->lock);
        }
        _exit(sem_post(sem_open(name, 0)));
    }
    SHOW(sem_wait(done) + sem_wait(done) + sem_timedwait(done, &(struct timespec){time(NULL) + 50}) ?: shared->counter);
    SHOW(sem_getvalue(&shared->lock, &value) ?: value);
    sem_init(done, 1, 2147483647);
    SHOW(sem_post(done));
    SHOW(sem_close(done) + sem_close(done) + sem_unlink(name));
}

int main(void) {
    segments();
    posix();
    return 0;
}
