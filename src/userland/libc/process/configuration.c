// What a program can ask about the system that it runs on.
#include "../internal.h"
#include <aio.h>
#include <bits/ticks.h>
#include <limits.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <unistd.h>

static long soft_limit(int resource) {
    struct rlimit limit;
    getrlimit(resource, &limit);
    return limit.rlim_cur;
}

// A limit that does not exist is -1, with errno left alone.
long sysconf(int name) {
    switch (name) {
    case _SC_ARG_MAX:
        return 2 << 20;
    case _SC_CHILD_MAX:
        return soft_limit(RLIMIT_NPROC);
    case _SC_CLK_TCK:
        return __CLOCK_TICKS;
    case _SC_NGROUPS_MAX:
        return 65536;
    case _SC_OPEN_MAX:
        return soft_limit(RLIMIT_NOFILE);
    case _SC_STREAM_MAX:
        return 16;
    case _SC_JOB_CONTROL:
    case _SC_SAVED_IDS:
    case _SC_NPROCESSORS_CONF:
    case _SC_NPROCESSORS_ONLN:
        return 1;
    case _SC_AIO_LISTIO_MAX:
    case _SC_AIO_MAX:
        return __AIO_MAX;
    case _SC_AIO_PRIO_DELTA_MAX:
        return AIO_PRIO_DELTA_MAX;
    case _SC_ASYNCHRONOUS_IO:
    case _SC_CPUTIME:
    case _SC_FSYNC:
    case _SC_MAPPED_FILES:
    case _SC_MEMLOCK:
    case _SC_MEMLOCK_RANGE:
    case _SC_MEMORY_PROTECTION:
    case _SC_MONOTONIC_CLOCK:
    case _SC_REALTIME_SIGNALS:
    case _SC_SEMAPHORES:
    case _SC_SHARED_MEMORY_OBJECTS:
    case _SC_SYNCHRONIZED_IO:
    case _SC_VERSION:
        return _POSIX_VERSION;
    case _SC_PAGESIZE:
        return __PAGE_SIZE;
    case _SC_LINE_MAX:
        return 2048;
    case _SC_IOV_MAX:
    case _SC_GETGR_R_SIZE_MAX:
    case _SC_GETPW_R_SIZE_MAX:
        return 1024;
    case _SC_LOGIN_NAME_MAX:
        return 256;
    case _SC_TTY_NAME_MAX:
        return 32;
    case _SC_RTSIG_MAX:
        return 32;
    case _SC_SYMLOOP_MAX:
        return -1;
    case _SC_SEM_VALUE_MAX:
    case _SC_ATEXIT_MAX:
        return INT_MAX;
    case _SC_HOST_NAME_MAX:
        return 64;
    default:
        return FAIL(EINVAL, -1);
    }
}

int get_nprocs(void) {
    return sysconf(_SC_NPROCESSORS_ONLN);
}

int get_nprocs_conf(void) {
    return sysconf(_SC_NPROCESSORS_CONF);
}

// A process has one thread.
pid_t gettid(void) {
    return getpid();
}

int getdtablesize(void) {
    return sysconf(_SC_OPEN_MAX);
}

int gethostname(char *name, size_t size) {
    struct utsname names;
    uname(&names);
    return strlcpy(name, names.nodename, size) < size ? 0 : FAIL(ENAMETOOLONG, -1);
}
