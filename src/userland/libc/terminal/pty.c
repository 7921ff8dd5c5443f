// Pseudo-terminals, and the names of terminals.
#include "../internal.h"
#include <fcntl.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <stropts.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define SLAVE_MAJOR 136
#define NAME_SIZE sizeof "/dev/pts/255"

int posix_openpt(int flags) {
    return open("/dev/ptmx", flags);
}

int ptsname_r(int master, char *name, size_t size) {
    int number;
    if (ioctl(master, TIOCGPTN, &number) < 0)
        return errno;
    return (size_t)snprintf(name, size, "/dev/pts/%d", number) < size ? 0 : FAIL(ERANGE, ERANGE);
}

char *ptsname(int master) {
    static char name[NAME_SIZE];
    return ptsname_r(master, name, sizeof name) ? NULL : name;
}

// Anybody may open a slave once it is unlocked, so there is only the master to check.
int grantpt(int master) {
    return ptsname(master) ? 0 : FAIL(errno == ENOTTY ? EINVAL : errno, -1);
}

int unlockpt(int master) {
    return ioctl(master, TIOCSPTLCK, &(int){0}) < 0 ? FAIL(errno == ENOTTY ? EINVAL : errno, -1) : 0;
}

int openpty(int *master, int *slave, char *name, const struct termios *modes, const struct winsize *size) {
    if ((*master = posix_openpt(O_RDWR | O_NOCTTY)) < 0)
        return -1;
    unlockpt(*master);
    if ((*slave = open(ptsname(*master), O_RDWR | O_NOCTTY)) < 0) {
        close(*master);
        return -1;
    }
    // Under personality=sysv it starts as a bare stream.
    if (isastream(*slave))
        for (const char **module = (const char *[]){"ptem", "ldterm", "ttcompat", NULL}; *module; module++)
            ioctl(*slave, I_PUSH, *module);
    if (name)
        strcpy(name, ptsname(*master));
    if (modes)
        tcsetattr(*slave, TCSAFLUSH, modes);
    if (size)
        ioctl(*slave, TIOCSWINSZ, size);
    return 0;
}

int login_tty(int fd) {
    setsid();
    if (ioctl(fd, TIOCSCTTY, NULL) < 0)
        return -1;
    for (int standard = STDIN_FILENO; standard <= STDERR_FILENO; standard++)
        dup2(fd, standard);
    return fd > STDERR_FILENO ? close(fd) : 0;
}

pid_t forkpty(int *master, char *name, const struct termios *modes, const struct winsize *size) {
    int slave;
    if (openpty(master, &slave, name, modes, size) < 0)
        return -1;
    pid_t child = fork();
    if (child <= 0)
        close(*master);
    if (child != 0)
        close(slave);
    else if (login_tty(slave) < 0)
        _exit(EXIT_FAILURE);
    return child;
}

int ttyname_r(int fd, char *name, size_t size) {
    static const char *const OTHERS[] = {"tty", "console", "ptmx"};
    struct stat status;
    if (!isatty(fd) || fstat(fd, &status) < 0)
        return errno;
    int number = minor(status.st_rdev);
    size_t length = major(status.st_rdev) == SLAVE_MAJOR ? snprintf(name, size, "/dev/pts/%d", number)
                                                         : snprintf(name, size, "/dev/%s", OTHERS[number]);
    return length < size ? 0 : FAIL(ERANGE, ERANGE);
}

char *ttyname(int fd) {
    static char name[NAME_SIZE];
    return ttyname_r(fd, name, sizeof name) ? NULL : name;
}

char *ctermid(char *name) {
    static char own[L_ctermid];
    return strcpy(name ?: own, "/dev/tty");
}

char *getpass(const char *prompt) {
    static char *line;
    static size_t size;
    FILE *terminal = fopen("/dev/tty", "r+");
    FILE *input = terminal ?: stdin, *output = terminal ?: stderr;
    struct termios before, quiet;
    bool is_terminal = tcgetattr(fileno(input), &before) == 0;
    quiet = before;
    quiet.c_lflag = (quiet.c_lflag & ~(ECHO | ISIG)) | ECHONL;
    if (is_terminal)
        tcsetattr(fileno(input), TCSAFLUSH, &quiet);
    dprintf(fileno(output), "%s", prompt);
    bool has_line = getline(&line, &size, input) > 0;
    if (is_terminal)
        tcsetattr(fileno(input), TCSAFLUSH, &before);
    if (terminal)
        fclose(terminal);
    if (line)
        line[has_line ? strcspn(line, "\n") : 0] = 0;
    return line;
}
