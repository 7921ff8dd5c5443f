// ipcrm: removes message queues (-q), shared segments (-m) and semaphore sets (-s) by id, or with a capital by key.
#include "../common/utility.h"
#include <ctype.h>
#include <sys/msg.h>
#include <sys/sem.h>
#include <sys/shm.h>

const char usage[] = "[-q ID] [-m ID] [-s ID] [-Q KEY] [-M KEY] [-S KEY]...";

static int id_of(int kind, key_t key) {
    if (key == IPC_PRIVATE)
        return -1;
    return kind == 'q' ? msgget(key, 0) : kind == 'm' ? shmget(key, 0, 0) : semget(key, 0, 0);
}

static int remove_object(int kind, int id) {
    return kind == 'q' ? msgctl(id, IPC_RMID, NULL) : kind == 'm' ? shmctl(id, IPC_RMID, NULL) : semctl(id, 0, IPC_RMID);
}

int main(int argc, char **argv) {
    for (int option; (option = getopt(argc, argv, "q:m:s:Q:M:S:")) != -1;) {
        if (option == '?')
            return EXIT_FAILURE;
        char *end;
        int kind = tolower(option), number = strtoul(optarg, &end, 0);
        const char *what = option == kind ? "id" : "key";
        if (*end || end == optarg)
            complain("invalid %s (%s)", what, optarg);
        else if (remove_object(kind, option == kind ? number : id_of(kind, number)) < 0)
            complain(errno == EPERM ? "permission denied for %s (%s)" : "invalid %s (%s)", what, optarg);
    }
    if (optind < argc)
        complain("unknown argument: %s", argv[optind]);
    return finish();
}
