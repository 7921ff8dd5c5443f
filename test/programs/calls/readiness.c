#include "show.h"
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sys/select.h>
#include <termios.h>

static char big[100000];

static int ready(int fd, int wanted, int timeout) {
    struct pollfd one = {fd, wanted, -1};
    return poll(&one, 1, timeout) < 0 ? -1 : one.revents;
}

static void caught(int signal) {
    printf("caught %d\n", signal);
}

static void pipes(void) {
    int ends[2];
    pipe2(ends, O_NONBLOCK);
    SHOW(ready(ends[0], POLLIN | POLLOUT, 0));
    SHOW(ready(ends[1], POLLIN | POLLOUT | POLLWRNORM, 0));
    SHOW(write(ends[1], big, sizeof big));
    SHOW(ready(ends[1], POLLOUT, 5));
    SHOW(read(ends[0], big, 1));
    SHOW(ready(ends[1], POLLOUT, 0));
    SHOW(read(ends[0], big, 8192));
    SHOW(ready(ends[1], POLLOUT, 0));
    SHOW(close(ends[1]));
    SHOW(ready(ends[0], POLLIN, -1));
    SHOW(read(ends[0], big, sizeof big));
    SHOW(ready(ends[0], 0, -1));
    SHOW(close(ends[0]));
    SHOW(ready(ends[0], POLLIN, -1));
    SHOW(ready(-1, POLLIN, 1));
    pipe(ends);
    SHOW(close(ends[0]));
    SHOW(ready(ends[1], POLLOUT, -1));
    close(ends[1]);

    mkfifo("fifo", 0600);
    int reader = open("fifo", O_RDONLY | O_NONBLOCK);
    SHOW(ready(reader, POLLIN, 0));
    SHOW(close(open("fifo", O_WRONLY)));
    SHOW(ready(reader, POLLIN, 0));
    SHOW(ready(open("fifo", O_RDONLY | O_NONBLOCK), POLLIN, 0));
    SHOW(ready(creat("file", 0600), POLLIN | POLLOUT | POLLPRI, 0));
    SHOW(ready(open("/dev/null", O_RDONLY), POLLIN | POLLOUT, 0));
    struct pollfd *volatile wild = NULL;
    SHOW(poll(wild, 1, 0));
    SHOW(poll(wild, 0, 1));
    SHOW(poll(wild, 1 << 30, 0));
}

static void terminals(void) {
    int master, slave;
    struct termios modes;
    openpty(&master, &slave, NULL, NULL, NULL);
    SHOW(ready(master, POLLIN | POLLOUT, 0));
    SHOW(write(master, "ab", 2));
    SHOW(ready(master, POLLIN, -1));
    SHOW(ready(slave, POLLIN | POLLOUT, 0));
    SHOW(write(master, "\n", 1));
    SHOW(ready(slave, POLLIN, -1));
    SHOW(read(slave, big, 10));
    tcgetattr(slave, &modes);
    cfmakeraw(&modes);
    modes.c_cc[VMIN] = 2;
    tcsetattr(slave, TCSANOW, &modes);
    SHOW(write(master, "c", 1));
    SHOW(ready(slave, POLLIN, 20));
    SHOW(write(master, "d", 1));
    SHOW(ready(slave, POLLIN, -1));
    SHOW(close(slave));
    SHOW(ready(master, 0, -1));
    openpty(&master, &slave, NULL, NULL, NULL);
    SHOW(close(master));
    SHOW(ready(slave, POLLIN | POLLOUT, -1));
}

static void sets(void) {
    int ends[2];
    fd_set in, out, odd;
    struct timeval time = {0, 2000};
    pipe(ends);
    FD_ZERO(&in);
    FD_SET(ends[0], &in);
    FD_SET(ends[1], &in);
    out = odd = in;
    SHOW(select(FD_SETSIZE, &in, &out, &odd, NULL));
    SHOW(FD_ISSET(ends[0], &in) + 2 * FD_ISSET(ends[1], &out) + 4 * FD_ISSET(ends[1], &odd));
    FD_SET(ends[0], &in);
    SHOW(select(ends[0] + 1, &in, NULL, NULL, &time));
    SHOW(time.tv_usec + FD_ISSET(ends[0], &in));
    if (fork() == 0) {
        usleep(5000);
        _exit(write(ends[1], "x", 1));
    }
    FD_SET(ends[0], &in);
    time.tv_sec = 20;
    SHOW(select(ends[0] + 1, &in, NULL, NULL, &time));
    SHOW(time.tv_sec > 10 && time.tv_sec < 20);
    wait(NULL);
    FD_SET(40, &in);
    SHOW(select(41, &in, NULL, NULL, NULL));
    SHOW(select(40, &in, NULL, NULL, NULL));
    SHOW(select(-1, NULL, NULL, NULL, NULL));
    SHOW(select(0, NULL, NULL, NULL, &(struct timeval){-1, 0}));
    SHOW(pselect(0, NULL, NULL, NULL, &(struct timespec){0, 1000000000}, NULL));

    sigset_t none, one, now;
    sigemptyset(&none);
    one = none;
    sigaddset(&one, SIGUSR1);
    signal(SIGUSR1, caught);
    sigprocmask(SIG_BLOCK, &one, NULL);
    raise(SIGUSR1);
    SHOW(pselect(ends[0] + 1, &in, NULL, NULL, NULL, &none));
    SHOW(pselect(0, NULL, NULL, NULL, NULL, &none));
    raise(SIGUSR1);
    SHOW(ppoll(NULL, 0, &(struct timespec){0, 1000}, NULL));
    SHOW(ppoll(NULL, 0, &(struct timespec){0, 0}, &none));
    SHOW(sigprocmask(SIG_BLOCK, NULL, &now));
    SHOW(sigismember(&now, SIGUSR1));
}

int main(void) {
    pipes();
    terminals();
    sets();
}
