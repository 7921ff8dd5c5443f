// files SIZE ROUNDS: makes SIZE files, looks at each, and removes them.
// A directory is searched from its start, so they are spread over a tree in which none has more than thirty names.
#include <assert.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define WIDTH 30

char top[32], folder[32], file[32];

void name(int i) {
    if (i % WIDTH == 0) {
        sprintf(top, "/mnt/%d", i / WIDTH / WIDTH);
        sprintf(folder, "%s/%d", top, i / WIDTH % WIDTH);
    }
    sprintf(file, "%s/%d", folder, i % WIDTH);
}

int main(int argc, char **argv) {
    int files = atoi(argv[1]);
    struct stat status;
    for (int rounds = atoi(argv[2]); rounds > 0; rounds--) {
        for (int i = 0; i < files; i++) {
            name(i);
            if (i % (WIDTH * WIDTH) == 0) mkdir(top, 0755);
            if (i % WIDTH == 0) assert(mkdir(folder, 0755) == 0);
            int fd = creat(file, 0644);
            assert(write(fd, "x", 1) == 1);
            close(fd);
        }
        for (int i = 0; i < files; i++) {
            name(i);
            assert(stat(file, &status) == 0 && unlink(file) == 0);
            if (i % WIDTH == WIDTH - 1) assert(rmdir(folder) == 0);
        }
    }
    return 0;
}
