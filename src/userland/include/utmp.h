// Of this header, only login_tty is offered.
#pragma once
#include <pty.h>
