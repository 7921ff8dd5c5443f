#include "show.h"
#include <sched.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/times.h>
#include <sys/utsname.h>

static void child_changed(int signal, siginfo_t *info, void *context) {
    dprintf(1, "SIGCHLD code %d, status %d\n", info->si_code, info->si_status);
}

static void report(pid_t child, int options) {
    int status;
    waitpid(child, &status, options);
    dprintf(1, "exited %d, signalled %d, stopped %d, continued %d, number %d\n", WIFEXITED(status), WIFSIGNALED(status),
            WIFSTOPPED(status), WIFCONTINUED(status),
            WIFCONTINUED(status) ? 0 : WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status));
}

static pid_t sleeper(void) {
    pid_t child = fork();
    if (child == 0)
        _exit(sleep(50) ? 1 : 2);
    usleep(20000);
    return child;
}

int main(void) {
    siginfo_t info;
    struct rusage usage;
    struct rlimit limit;
    int status, ends[2];
    char byte;

    pid_t child = sleeper();
    kill(child, SIGSTOP);
    report(child, WUNTRACED);
    SHOW(waitpid(child, &status, WUNTRACED | WNOHANG));
    kill(child, SIGCONT);
    report(child, WCONTINUED);
    kill(child, SIGSTOP);
    SHOW(waitid(P_PID, child, &info, WSTOPPED | WNOWAIT) ?: info.si_code);
    report(child, WUNTRACED);
    kill(child, SIGTERM);
    usleep(20000);
    SHOW(waitid(P_ALL, 0, &info, WEXITED | WNOHANG) ?: info.si_pid);
    kill(child, SIGCONT);
    SHOW(waitid(P_ALL, 0, &info, WEXITED) ?: 100 * info.si_code + info.si_status);
    SHOW(waitid(P_ALL, 0, &info, 0));

    pipe(ends);
    if ((child = fork()) == 0)
        _exit(read(ends[0], &byte, 1) + raise(SIGSTOP) + 6);
    usleep(20000);
    kill(child, SIGSTOP);
    report(child, WUNTRACED);
    write(ends[1], "x", 1);
    kill(child, SIGCONT);
    report(child, WUNTRACED);
    kill(child, SIGCONT);
    report(child, 0);

    sigaction(SIGCHLD, &(struct sigaction){.sa_sigaction = child_changed, .sa_flags = SA_SIGINFO | SA_NOCLDSTOP}, NULL);
    kill(child = sleeper(), SIGSTOP);
    report(child, WUNTRACED);
    kill(child, SIGKILL);
    report(child, 0);
    signal(SIGCHLD, SIG_IGN);
    kill(sleeper(), SIGKILL);
    SHOW(wait(NULL));
    sigaction(SIGCHLD, &(struct sigaction){.sa_flags = SA_NOCLDWAIT}, NULL);
    kill(sleeper(), SIGKILL);
    SHOW(wait(NULL));
    signal(SIGCHLD, SIG_DFL);

    static int global = 1;
    volatile int local = 10;
    if ((child = vfork()) == 0) {
        global++;
        local++;
        write(1, "the child runs first\n", 21);
        _exit(5);
    }
    SHOW(global + local);
    SHOW(wait4(child, &status, 0, &usage) == child && usage.ru_maxrss > 0);
    if (fork() == 0)
        _exit(usleep(20000));
    SHOW(wait3(&status, 0, NULL) > 0);
    SHOW(sigqueue(child, SIGUSR1, (union sigval){0}));
    SHOW(getrusage(RUSAGE_CHILDREN, &usage) ?: usage.ru_nvcsw > 0);
    SHOW(getrusage(5, &usage));
    SHOW(times(&(struct tms){0}) >= 0 && sysconf(_SC_CLK_TCK) == 100 && sysconf(_SC_PAGESIZE) == 4096);
    SHOW(uname(&(struct utsname){0}) + sched_yield());

    int before = getpriority(PRIO_PROCESS, 0);
    SHOW(nice(3) - before);
    SHOW(setpriority(PRIO_PROCESS, 0, 99) ?: getpriority(PRIO_PROCESS, getpid()));
    SHOW(getpriority(9, 0));
    SHOW(setpriority(PRIO_PROCESS, child, 1));

    SHOW(setrlimit(RLIMIT_NOFILE, &(struct rlimit){8, 6}));
    SHOW(setrlimit(RLIMIT_NOFILE, &(struct rlimit){6, 8}));
    SHOW(getrlimit(RLIMIT_NOFILE, &limit) ?: limit.rlim_cur + limit.rlim_max + sysconf(_SC_OPEN_MAX));
    SHOW(dup(0));
    SHOW(dup(0));
    SHOW(dup2(0, 6));
    SHOW(getrlimit(RLIMIT_FSIZE, &limit) ?: limit.rlim_cur == RLIM_INFINITY);
    SHOW(getrlimit(99, &limit));
    return 0;
}
