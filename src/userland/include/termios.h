// The modes of a terminal.
#pragma once
#include <bits/struct_termios.h>
#include <bits/termios.h>

#define XTABS TAB3
#define TABDLY TAB3

int tcgetattr(int fd, struct termios *modes);
int tcsetattr(int fd, int when, const struct termios *modes);
int tcdrain(int fd);
int tcflush(int fd, int queues);
int tcflow(int fd, int action);
pid_t tcgetsid(int fd);

speed_t cfgetispeed(const struct termios *modes);
speed_t cfgetospeed(const struct termios *modes);
int cfsetispeed(struct termios *modes, speed_t speed);
int cfsetospeed(struct termios *modes, speed_t speed);
int cfsetspeed(struct termios *modes, speed_t speed);
void cfmakeraw(struct termios *modes);
