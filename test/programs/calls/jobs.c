#include "show.h"
#include <pty.h>
#include <signal.h>
#include <utmp.h>

static int master, terminal;

static void heard(int signal) {
    dprintf(1, "heard %d\n", signal);
}

static pid_t job(void (*body)(void)) {
    pid_t child = fork();
    if (child == 0) {
        setpgid(0, 0);
        body();
        _exit(0);
    }
    setpgid(child, 0);
    usleep(30000);
    return child;
}

static void report(pid_t group) {
    int status;
    waitpid(-group, &status, WUNTRACED);
    dprintf(1, WIFSTOPPED(status) ? "stopped by %d\n" : WIFSIGNALED(status) ? "killed by %d\n" : "exit %d\n",
            WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status));
}

static void reader(void) {
    char line[9];
    signal(SIGWINCH, heard);
    SHOW(read(terminal, line, sizeof line));
}

static void deaf_reader(void) {
    signal(SIGTTIN, SIG_IGN);
    reader();
}

static void writer(void) {
    signal(SIGTTOU, SIG_DFL);
    SHOW(write(terminal, "x", 1));
}

static void leaves_an_orphan(void) {
    if (fork() == 0) {
        signal(SIGHUP, heard);
        raise(SIGTSTP);
        SHOW(raise(SIGTSTP));
        reader();
        _exit(0);
    }
    usleep(50000);
}

static void hears_hang_up(void) {
    signal(SIGHUP, heard);
    pause();
}

static void shell(void) {
    struct termios modes;
    SHOW(setsid() == getpid() && getsid(0) == getpid() && getpgrp() == getpid());
    SHOW(setsid());
    SHOW(setpgid(0, 0));
    SHOW(open("/dev/tty", O_RDWR));
    terminal = open(ptsname(master), O_RDWR);
    SHOW(open("/dev/tty", O_RDWR) > 0 && tcgetpgrp(terminal) == getpid() && tcgetsid(terminal) == getpid());
    signal(SIGTTOU, SIG_IGN);

    pid_t group = job(reader);
    report(group);
    SHOW(setpgid(group, getppid()));
    SHOW(tcsetpgrp(terminal, getpgid(getppid())));
    SHOW(tcsetpgrp(terminal, group));
    killpg(group, SIGCONT);
    usleep(30000);
    ioctl(master, TIOCSWINSZ, &(struct winsize){30, 100});
    usleep(30000);
    write(master, "\032", 1);
    report(group);
    kill(-group, SIGCONT);
    write(master, "hi\n", 3);
    report(group);

    tcsetpgrp(terminal, group = job(hears_hang_up));
    write(master, "\003", 1);
    report(group);
    SHOW(tcsetpgrp(terminal, getpgrp()));
    report(job(deaf_reader));
    report(job(writer));
    tcgetattr(terminal, &modes);
    modes.c_lflag |= TOSTOP;
    tcsetattr(terminal, TCSANOW, &modes);
    report(group = job(writer));
    kill(group, SIGKILL);
    report(group);

    group = job(leaves_an_orphan);
    usleep(150000);
    report(group);
    tcsetpgrp(terminal, job(hears_hang_up));
}

int main(void) {
    SHOW(getpgid(0x7ffffff0));
    SHOW(setpgid(0, -1));
    master = posix_openpt(O_RDWR | O_NOCTTY);
    unlockpt(master);
    if (fork() == 0) {
        shell();
        _exit(0);
    }
    wait(NULL);
    usleep(50000);

    int status, other;
    if (forkpty(&other, NULL, NULL, NULL) == 0)
        pause();
    usleep(50000);
    close(other);
    wait(&status);
    SHOW(WTERMSIG(status));
    return 0;
}
