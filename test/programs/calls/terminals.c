#include "show.h"
#include <pty.h>
#include <signal.h>

static int master, slave;

static void drain(const char *label, int fd) {
    char bytes[200];
    usleep(20000);
    long count = read(fd, bytes, sizeof bytes);
    printf("%s %ld: ", label, count);
    for (int i = 0; i < count; i++)
        printf(bytes[i] < ' ' || bytes[i] == 127 ? "\\%o" : "%c", (unsigned char)bytes[i]);
    printf("\n");
}

static void type(const char *keys) {
    write(master, keys, strlen(keys));
    drain("echo", master);
    drain("read", slave);
}

static void set(tcflag_t off, tcflag_t on, int least, int time) {
    struct termios modes;
    tcgetattr(slave, &modes);
    modes.c_lflag = (modes.c_lflag & ~off) | on;
    modes.c_cc[VMIN] = least;
    modes.c_cc[VTIME] = time;
    tcsetattr(slave, TCSANOW, &modes);
}

static void later(int fd, const char *keys) {
    fflush(stdout);
    if (fork() == 0) {
        for (; *keys; keys++)
            *keys == '.' ? usleep(60000) : write(fd, keys, 1);
        _exit(0);
    }
}

int main(void) {
    struct termios modes;
    struct winsize size;
    char byte;

    SHOW(master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK));
    SHOW(open(ptsname(master), O_RDWR | O_NOCTTY));
    SHOW(grantpt(master) + unlockpt(master));
    SHOW(slave = open(ptsname(master), O_RDWR | O_NOCTTY | O_NONBLOCK));
    SHOW(isatty(slave) + !strcmp(ttyname(slave), ptsname(master)));
    SHOW(tcgetattr(1, &modes));
    SHOW(tcgetpgrp(slave));
    tcgetattr(slave, &modes);
    printf("%o %o %o %o %d\n", modes.c_iflag, modes.c_oflag, modes.c_cflag, modes.c_lflag, cfgetospeed(&modes) == B38400);

    type("unfinished");
    type("\r");
    type("ab\177c\001\177\n");
    type("one two  \027x\025y\n");
    type("a\tb\177\177c\n");
    type("\026\003q\022\n");
    type("part\004");
    type("\004");
    type("lost");
    type("\003");
    set(ECHO, ECHONL, 1, 0);
    type("secret\n");
    set(ECHOE | ECHOKE, ECHO, 1, 0);
    type("ab\177\025c\n");
    write(slave, "out\n\tput", 8);
    drain("screen", master);
    type("\023");
    SHOW(write(slave, "held", 4));
    type("\021");
    type("kept");
    set(ICANON | ECHO, 0, 1, 0);
    type("\177\004\r");
    write(master, "flushed", 7);
    usleep(20000);
    SHOW(tcflush(slave, TCIFLUSH));
    SHOW(read(slave, &byte, 1));

    int quick = slave;
    slave = open(ptsname(master), O_RDWR | O_NOCTTY);
    set(0, 0, 0, 0);
    drain("poll", slave);
    set(0, 0, 0, 1);
    drain("timed", slave);
    set(0, 0, 3, 0);
    later(master, ".a.b.c");
    drain("least", slave);
    set(0, 0, 9, 2);
    later(master, ".a.b");
    drain("between", slave);
    while (wait(NULL) > 0)
        continue;

    ioctl(master, TIOCSWINSZ, &(struct winsize){30, 100});
    SHOW(ioctl(slave, TIOCGWINSZ, &size) ?: size.ws_row + size.ws_col);
    close(quick);
    close(slave);
    SHOW(read(master, &byte, 1));
    slave = open(ptsname(master), O_RDWR | O_NOCTTY);
    close(master);
    SHOW(read(slave, &byte, 1));
    SHOW(write(slave, "x", 1));
    return 0;
}
