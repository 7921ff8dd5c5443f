#include "show.h"
#include <signal.h>

static void nothing(int signal) {}

static int describe_start(int argc, char **argv) {
    struct sigaction caught, ignored;
    sigset_t mask;
    sigaction(SIGUSR1, NULL, &caught);
    sigaction(SIGUSR2, NULL, &ignored);
    sigprocmask(SIG_BLOCK, NULL, &mask);
    for (int i = 0; i < argc; i++)
        printf("[%s] ", argv[i]);
    printf("X=%s, reset %d, ignored %d, blocked %d, open %d %d, euid %d\n", getenv("X") ?: "", caught.sa_handler == SIG_DFL,
           ignored.sa_handler == SIG_IGN, sigismember(&mask, SIGHUP), lseek(3, 0, SEEK_CUR) >= 0, lseek(4, 0, SEEK_CUR) >= 0, geteuid());
    return 7;
}

static void copy_self(const char *path) {
    char bytes[4096];
    int from = open("/proc/self/exe", O_RDONLY), to = creat(path, 0755);
    if (from < 0)
        from = open("/run/program", O_RDONLY);
    for (long count; (count = read(from, bytes, sizeof bytes)) > 0;)
        write(to, bytes, count);
    close(from);
    close(to);
}

#define IN_CHILD(call)                 \
    do {                               \
        int status;                    \
        if (fork() == 0) {             \
            SHOW(call);                \
            _exit(1);                  \
        }                              \
        wait(&status);                 \
        SHOW(WEXITSTATUS(status));     \
    } while (0)

int main(int argc, char **argv) {
    if (argc > 1)
        return describe_start(argc, argv);
    copy_self("again");
    make_file("plain", "text");
    make_file("rubbish", "\1\2\3");
    make_file("script", "#! ./again  one two \nignored");
    make_file("nested", "#!script");
    make_file("loop", "#!loop\n");
    make_file("lost", "#!/absent\n");
    for (char **name = (char *[]){"rubbish", "script", "nested", "loop", "lost", NULL}; *name; name++)
        chmod(*name, 0755);

    SHOW(execl("absent", "x", NULL));
    SHOW(execl("plain", "x", NULL));
    SHOW(execl(".", "x", NULL));
    SHOW(execl("rubbish", "x", NULL));
    SHOW(execl("loop", "x", NULL));
    SHOW(execl("lost", "x", NULL));
    SHOW(execv("again", (char **)8));
    SHOW(execl("again", memset(calloc(200000, 1), 'x', 199999), NULL));

    open("plain", O_RDONLY);
    open("plain", O_RDONLY | O_CLOEXEC);
    signal(SIGUSR1, nothing);
    signal(SIGUSR2, SIG_IGN);
    sigset_t set = {0};
    sigaddset(&set, SIGHUP);
    sigprocmask(SIG_BLOCK, &set, NULL);
    setenv("X", "inherited", 1);
    IN_CHILD(execl("./again", "name", "a b", "", NULL));
    IN_CHILD(execle("again", "name", "e", NULL, (char *[]){"X=given", NULL}));
    IN_CHILD(execl("script", "lost", "three", NULL));
    IN_CHILD(execl("./nested", "lost", NULL));
    setenv("PATH", "/absent::/also", 1);
    IN_CHILD(execlp("again", "again", "found", NULL));
    IN_CHILD(execlp("plain", "plain", NULL));
    chown("again", 123, 0);
    chmod("again", 04755);
    if (vfork() == 0)
        execl("again", "again", "set-id", NULL);
    wait(NULL);
    return 0;
}
