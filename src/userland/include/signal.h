// Signals.
#pragma once
#include <bits/signals.h>
#include <bits/struct_timespec.h>

#define NSIG 65
#define SIGIOT SIGABRT
#define SIGCLD SIGCHLD
#define SIGPOLL SIGIO

typedef int sig_atomic_t;

int raise(int signal);
void psignal(int signal, const char *prefix);
