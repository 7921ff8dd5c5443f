#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <signal.h>
#include <sys/wait.h>

int shared = 10;

int grow(int depth) {
    int total = 1, status;
    printf("%*slevel %d, shared = %d\n", depth * 2, "", depth, shared++);
    fflush(stdout);
    for (int i = 0; i < 2 && depth < 3; i++) {
        pid_t me = getpid(), pid = fork();
        if (!pid) exit(getppid() == me ? grow(depth + 1) : 100);
        waitpid(pid, &status, 0);
        total += WEXITSTATUS(status);
    }
    return total;
}

int main() {
    printf("%d processes\n", grow(0));
    fflush(NULL);
    int pid = fork(), status;
    if (pid == 0) while (1) sleep(1);
    printf("still running: %d\n", waitpid(pid, &status, WNOHANG));
    kill(pid, SIGKILL);
    wait(&status);
    if (WIFSIGNALED(status)) printf("killed by %d\n", WTERMSIG(status));
    if (wait(NULL) == -1) perror("wait");
}
