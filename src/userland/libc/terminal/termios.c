// A terminal's modes and jobs, each an ioctl.
#include "../internal.h"
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

int tcgetattr(int fd, struct termios *modes) {
    return ioctl(fd, TCGETS, modes);
}

int tcsetattr(int fd, int when, const struct termios *modes) {
    if (when < TCSANOW || when > TCSAFLUSH)
        return FAIL(EINVAL, -1);
    return ioctl(fd, when == TCSANOW ? TCSETS : when == TCSADRAIN ? TCSETSW : TCSETSF, modes);
}

// No output is ever held back, so there is nothing to wait for.
int tcdrain(int fd) {
    return isatty(fd) ? 0 : -1;
}

int tcflush(int fd, int queues) {
    return ioctl(fd, TCFLSH, (long)queues);
}

int tcflow(int fd, int action) {
    return ioctl(fd, TCXONC, (long)action);
}

pid_t tcgetpgrp(int fd) {
    pid_t group;
    return ioctl(fd, TIOCGPGRP, &group) < 0 ? -1 : group;
}

int tcsetpgrp(int fd, pid_t group) {
    return ioctl(fd, TIOCSPGRP, &group);
}

pid_t tcgetsid(int fd) {
    pid_t session;
    return ioctl(fd, TIOCGSID, &session) < 0 ? -1 : session;
}

speed_t cfgetospeed(const struct termios *modes) {
    return modes->c_cflag & CBAUD;
}

speed_t cfgetispeed(const struct termios *modes) {
    return cfgetospeed(modes);
}

int cfsetspeed(struct termios *modes, speed_t speed) {
    if (speed & ~CBAUD)
        return FAIL(EINVAL, -1);
    modes->c_cflag = (modes->c_cflag & ~CBAUD) | speed;
    modes->c_ispeed = modes->c_ospeed = speed;
    return 0;
}

int cfsetospeed(struct termios *modes, speed_t speed) {
    return cfsetspeed(modes, speed);
}

int cfsetispeed(struct termios *modes, speed_t speed) {
    return speed == B0 ? 0 : cfsetspeed(modes, speed);
}

void cfmakeraw(struct termios *modes) {
    modes->c_iflag &= ~(IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON);
    modes->c_oflag &= ~OPOST;
    modes->c_lflag &= ~(ECHO | ECHONL | ICANON | ISIG | IEXTEN);
    modes->c_cflag = (modes->c_cflag & ~(CSIZE | PARENB)) | CS8;
    modes->c_cc[VMIN] = 1;
    modes->c_cc[VTIME] = 0;
}
