#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;
static jmp_buf place;

static void first(void) { puts("first handler"); }
static void late(void) { puts("added while exiting"); }
static void second(void) { puts("second handler"), atexit(late); }
static void third(int status, void *text) { printf("%s %d\n", (char *)text, status); }

static void descend(int depth) {
    if (depth == 0)
        longjmp(place, 0);
    descend(depth - 1);
}

static void environment(void) {
    static char entry[] = "LENT=1";
    clearenv();
    setenv("A", "1", 0), setenv("AB", "2", 0), setenv("A", "3", 0), setenv("AB", "4", 1), putenv(entry);
    entry[5] = '9';
    printf("%s %s %s %p\n", getenv("A"), getenv("AB"), getenv("LENT"), getenv("B"));
    printf("%d", setenv("X=Y", "1", 1));
    printf(" %m %d\n", unsetenv("A"));
    for (char **each = environ; *each; each++)
        puts(*each);
}

static void end_child(int way) {
    fflush(stdout);
    if (fork() == 0) {
        printf("child %d\n", way);
        way == 0 ? exit(3) : way == 1 ? _Exit(4) : way == 2 ? quick_exit(5) : (void)raise(SIGTERM);
    }
    int status;
    wait(&status);
    printf("%d %d %d %d\n", WIFEXITED(status), WEXITSTATUS(status), WIFSIGNALED(status), WTERMSIG(status));
}

int main(void) {
    environment();
    volatile int jumps = 0;
    int value = setjmp(place);
    printf("setjmp gave %d\n", value);
    if (jumps++ == 0)
        descend(50);
    else if (jumps == 2)
        longjmp(place, 42);

    for (int way = 0; way < 4; way++)
        end_child(way);
    printf("%d %ld", syscall(SYS_getpid) == getpid(), syscall(SYS_close, 99));
    printf(" %m %d\n", isatty(1));
    atexit(first), atexit(second), on_exit(third, "status");
    return 7;
}
