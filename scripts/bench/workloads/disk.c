// disk SIZE ROUNDS: fills nine tenths of a disk of SIZE blocks with one file, reads it, and removes it.
#include <assert.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#define BLOCKS 8

char bytes[BLOCKS * 1024];

int main(int argc, char **argv) {
    int writes = atoi(argv[1]) / 10 * 9 / BLOCKS;
    for (int rounds = atoi(argv[2]); rounds > 0; rounds--) {
        int fd = open("/mnt/file", O_RDWR | O_CREAT, 0644);
        for (int i = 0; i < writes; i++) assert(write(fd, bytes, sizeof bytes) == sizeof bytes);
        lseek(fd, 0, SEEK_SET);
        for (int i = 0; i < writes; i++) assert(read(fd, bytes, sizeof bytes) == sizeof bytes);
        close(fd);
        assert(unlink("/mnt/file") == 0);
    }
    return 0;
}
