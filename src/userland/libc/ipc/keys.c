// The parts of System V IPC that are not plain system calls.
#include "../internal.h"
#include <stdarg.h>
#include <sys/sem.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

key_t ftok(const char *path, int project) {
    struct stat status;
    if (stat(path, &status) < 0)
        return -1;
    return (project & 0xffU) << 24 | (status.st_dev & 0xff) << 16 | (status.st_ino & 0xffff);
}

// The last argument is an int, a pointer, or a union of them: any of these fills one slot.
int semctl(int id, int number, int command, ...) {
    RETURN_WITH_ARGUMENTS(command, syscall(SYS_semctl, id, number, command, va_arg(arguments, long)));
}
