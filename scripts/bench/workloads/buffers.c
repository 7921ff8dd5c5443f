// buffers SIZE ROUNDS: dirties a cache of SIZE buffers twice over, reads it all back, and syncs.
#include <assert.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

char block[1024];

int main(int argc, char **argv) {
    int blocks = 2 * atoi(argv[1]);
    for (int rounds = atoi(argv[2]); rounds > 0; rounds--) {
        int fd = open("/mnt/file", O_RDWR | O_CREAT, 0644);
        for (int i = 0; i < blocks; i++) assert(write(fd, block, sizeof block) == sizeof block);
        sync();
        lseek(fd, 0, SEEK_SET);
        for (int i = 0; i < blocks; i++) assert(read(fd, block, sizeof block) == sizeof block);
        close(fd);
        assert(unlink("/mnt/file") == 0);
    }
    return 0;
}
