// ipcs: lists the message queues (-q), shared segments (-m) and semaphore sets (-s), or all three.
#include "../common/utility.h"
#include <pwd.h>
#include <sys/msg.h>
#include <sys/sem.h>
#include <sys/shm.h>

const char usage[] = "[-amqs]";

static void print_title(const char *title, const char *id, const char *columns) {
    printf("\n------ %s --------\nkey        %-10s owner      perms      %s\n", title, id, columns);
}

static void print_owner(int id, const struct ipc_perm *permission) {
    struct passwd *user = getpwuid(permission->uid);
    printf("0x%08x %-10d ", permission->__key, id);
    if (user)
        printf("%-10.10s ", user->pw_name);
    else
        printf("%-10u ", permission->uid);
    printf("%-10o ", permission->mode & 0777);
}

// Each kind's INFO command returns its last slot in use, and its STAT command takes a slot and returns an id.

static void list_queues(void) {
    struct msqid_ds status;
    print_title("Message Queues", "msqid", "used-bytes   messages");
    for (int slot = 0, last = msgctl(0, MSG_INFO, &status); slot <= last; slot++) {
        int id = msgctl(slot, MSG_STAT, &status);
        if (id < 0)
            continue;
        print_owner(id, &status.msg_perm);
        printf("%-12lu %lu\n", status.msg_cbytes, status.msg_qnum);
    }
}

static void list_segments(void) {
    struct shmid_ds status;
    print_title("Shared Memory Segments", "shmid", "bytes      nattch     status");
    for (int slot = 0, last = shmctl(0, SHM_INFO, &status); slot <= last; slot++) {
        int id = shmctl(slot, SHM_STAT, &status);
        if (id < 0)
            continue;
        mode_t mode = status.shm_perm.mode;
        print_owner(id, &status.shm_perm);
        printf("%-10zu %-10lu %s%s\n", status.shm_segsz, status.shm_nattch, mode & SHM_DEST ? "dest " : "",
               mode & SHM_LOCKED ? "locked" : "");
    }
}

static void list_sets(void) {
    struct semid_ds status;
    print_title("Semaphore Arrays", "semid", "nsems");
    for (int slot = 0, last = semctl(0, 0, SEM_INFO, &status); slot <= last; slot++) {
        int id = semctl(slot, 0, SEM_STAT, &status);
        if (id < 0)
            continue;
        print_owner(id, &status.sem_perm);
        printf("%lu\n", status.sem_nsems);
    }
}

int main(int argc, char **argv) {
    read_flags(argc, argv, "amqs");
    bool all = flag['a'] || !(flag['m'] || flag['q'] || flag['s']);
    if (all || flag['q'])
        list_queues();
    if (all || flag['m'])
        list_segments();
    if (all || flag['s'])
        list_sets();
    putchar('\n');
    return finish();
}
