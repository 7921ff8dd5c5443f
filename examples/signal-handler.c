/* A signal ends a read, and its handler runs as if the read had called it.
 * Press F5 for the posting, and again for the delivery. Step on into
 * ring: the call stack shows what it interrupted. Then try SA_RESTART. */
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#pragma break "psignal.wake"
#pragma break "psig.handler"

static int ends[2];

static void ring(int signal)
{
    printf("signal %d has come\n", signal);
    write(ends[1], "x", 1);
}

int main(void)
{
    struct sigaction action = {.sa_handler = ring, .sa_flags = 0};
    char byte;

    sigaction(SIGALRM, &action, NULL);
    pipe(ends);
    alarm(1);
    if (read(ends[0], &byte, 1) < 0)
        perror("read");
    else
        puts("the read was made again, and got its byte");
    return 0;
}
