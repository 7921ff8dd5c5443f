// processes SIZE ROUNDS: has SIZE children asleep on a pipe at once, then lets them all end and waits for them.
#include <assert.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
    int children = atoi(argv[1]), ends[2];
    char byte;
    for (int rounds = atoi(argv[2]); rounds > 0; rounds--) {
        assert(pipe(ends) == 0);
        for (int i = 0; i < children; i++) {
            int pid = fork();
            assert(pid >= 0);
            if (pid > 0) continue;
            close(ends[1]);
            _exit(read(ends[0], &byte, 1));
        }
        close(ends[0]);
        close(ends[1]);
        for (int i = 0; i < children; i++) assert(wait(NULL) > 0);
    }
    return 0;
}
