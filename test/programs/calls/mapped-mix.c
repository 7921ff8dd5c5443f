// Seeded reads, writes, truncates and mapped I/O on one file, each compared with a copy in memory.
#include "show.h"
#include <sys/mman.h>

#define LARGEST (40 * 4096)
#define LONGEST 9000

static char copy[LARGEST], bytes[LONGEST];

static int mix(const char *path, unsigned seed) {
    int fd = open(path, O_RDWR | O_CREAT, 0644), size = 0, differences = 0;
    char *map = mmap(0, LARGEST, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    srand(seed);
    for (int round = 1; round <= 250; round++) {
        int length = 1 + rand() % LONGEST, at = rand() % (LARGEST - length), kind = rand() % 16;
        int inside = at >= size ? 0 : size - at < length ? size - at : length;
        if (kind < 3) {
            memset(copy + at, round, length);
            pwrite(fd, copy + at, length, at);
            size = at + length > size ? at + length : size;
        } else if (kind < 7) {
            memset(copy + at, round, inside);
            memset(map + at, round, inside);
        } else if (kind < 10) {
            differences += pread(fd, bytes, length, at) != inside || memcmp(bytes, copy + at, inside) != 0;
        } else if (kind < 13) {
            differences += memcmp(map + at, copy + at, inside) != 0;
        } else if (kind == 13) {
            ftruncate(fd, size = at);
            memset(copy + size, 0, LARGEST - size);
        } else if (kind == 14) {
            round % 2 ? msync(map, LARGEST, MS_ASYNC) : fsync(fd);
        } else {
            munmap(map, LARGEST);
            map = mmap(0, LARGEST, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
        }
    }
    differences += memcmp(map, copy, size) != 0;
    printf("%s: %d bytes, %d differences\n", path, size, differences);
    return differences;
}

int main(void) {
    pid_t child = fork();
    if (child == 0)
        return mix("child", 1);
    wait(NULL);
    return mix("parent", 2);
}
