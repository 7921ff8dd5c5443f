// Calls that fill in a structure, given an address that is not the process's.
#include "show.h"
#include <signal.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/utsname.h>

int main(void) {
    void *wild = (void *)8;
    SHOW(syscall(SYS_times, wild));
    SHOW(uname(wild));
    SHOW(sigpending(wild));
    SHOW(getrusage(RUSAGE_SELF, wild));
    SHOW(getrlimit(RLIMIT_NOFILE, wild));
    return 0;
}
