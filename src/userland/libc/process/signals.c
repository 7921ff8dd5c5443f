// Signals, as far as they are libc's business.
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int raise(int signal) {
    return kill(getpid(), signal);
}

void psignal(int signal, const char *prefix) {
    if (prefix && *prefix)
        fprintf(stderr, "%s: %s\n", prefix, strsignal(signal));
    else
        fprintf(stderr, "%s\n", strsignal(signal));
}
