/* script: runs a command on a pseudo-terminal, and keeps all that it shows
 * in the file "typescript". On System V the slave side starts as a bare
 * stream, and only the three modules make it a terminal.
 * Press F5: a typed key is on its way up from the driver to ldterm. */
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <stropts.h>
#include <sys/wait.h>
#include <unistd.h>

#pragma machine personality=sysv
#pragma break "ttyinput.line"

static void run_on_slave(int master, char *command)
{
    setsid();
    int slave = open(ptsname(master), O_RDWR);
    close(master);
    ioctl(slave, I_PUSH, "ptem");
    ioctl(slave, I_PUSH, "ldterm");
    ioctl(slave, I_PUSH, "ttcompat");
    for (int fd = 0; fd < 3; fd++)
        dup2(slave, fd);
    close(slave);
    printf("type a line: ");
    fflush(stdout);
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(127);
}

int main(int argc, char **argv)
{
    int master = open("/dev/ptmx", O_RDWR);
    char bytes[256];
    long count;

    grantpt(master);
    unlockpt(master);
    if (fork() == 0)
        run_on_slave(master, argc > 1 ? argv[1] : "read line; echo \"got $line on $(tty)\"");

    /* Keys are passed on only after the prompt, when ldterm is there. */
    int log = creat("typescript", 0644);
    struct pollfd sides[] = {{master, POLLIN}, {STDIN_FILENO, POLLIN}};
    for (int watched = 1; poll(sides, watched, -1) > 0;) {
        if (sides[0].revents) {
            if ((count = read(master, bytes, sizeof bytes)) <= 0)
                break;
            write(STDOUT_FILENO, bytes, count);
            write(log, bytes, count);
            watched = 2;
        } else if ((count = read(STDIN_FILENO, bytes, sizeof bytes)) > 0) {
            write(master, bytes, count);
        } else {
            write(master, "\4", 1);
            sides[1].fd = -1;
        }
    }
    wait(NULL);
    return 0;
}
