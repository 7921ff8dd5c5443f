// POSIX's advice on memory.
#include "../internal.h"
#include <sys/mman.h>

int posix_madvise(void *address, size_t length, int advice) {
    // MADV_DONTNEED would throw the contents away.
    if (advice == POSIX_MADV_DONTNEED)
        return 0;
    int before = errno;
    int error = madvise(address, length, advice) < 0 ? errno : 0;
    errno = before;
    return error;
}
