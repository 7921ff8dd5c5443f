/* How a shell runs "program > out": fork, redirect, exec, wait.
 * Press F5. The child has a new program, but its descriptors are still
 * the ones that it set up: see the Files view. */
#include <fcntl.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#pragma program "pipe.c"
#pragma break "execve.close-on-exec"

int main(void)
{
    int status;
    char line[80];

    if (fork() == 0) {
        int fd = open("out", O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
        dup2(fd, STDOUT_FILENO);
        execl("./pipe", "pipe", (char *)NULL);
        perror("./pipe");
        _exit(127);
    }
    wait(&status);

    FILE *out = fopen("out", "r");
    while (fgets(line, sizeof line, out))
        printf("out: %s", line);
    return WEXITSTATUS(status);
}
