// Signals by name, without their "SIG". Number 0 is the shell's EXIT.
#include "common.h"
#include <signal.h>
#include <strings.h>

static const char *const names[] = {
    "EXIT", "HUP",  "INT",  "QUIT", "ILL",  "TRAP", "ABRT",   "BUS",  "FPE",   "KILL", "USR1",
    "SEGV", "USR2", "PIPE", "ALRM", "TERM", "STKFLT", "CHLD", "CONT", "STOP",  "TSTP", "TTIN",
    "TTOU", "URG",  "XCPU", "XFSZ", "VTALRM", "PROF", "WINCH", "IO",  "PWR",   "SYS",
};

const char *signal_name(int number) {
    static char name[24];
    if (number < COUNT(names))
        return names[number];
    if (number < SIGRTMIN)
        sprintf(name, "%d", number);
    else if (number <= (SIGRTMIN + SIGRTMAX) / 2)
        sprintf(name, number == SIGRTMIN ? "RTMIN" : "RTMIN+%d", number - SIGRTMIN);
    else
        sprintf(name, number == SIGRTMAX ? "RTMAX" : "RTMAX-%d", SIGRTMAX - number);
    return name;
}

int signal_number(const char *name) {
    if (isdigit(*name)) {
        char *end;
        long number = strtol(name, &end, 10);
        return *end || number >= NSIG ? -1 : number;
    }
    if (strncasecmp(name, "SIG", 3) == 0)
        name += 3;
    for (int number = 0; number < NSIG; number++)
        if (strcasecmp(name, signal_name(number)) == 0)
            return number;
    return -1;
}
