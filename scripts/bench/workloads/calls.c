// Makes as many system calls on files as its argument says, for the debugger to step back through.
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

void finished(void) {}

int main(int argc, char **argv) {
    char record[64] = {0};
    int calls = atoi(argv[1]);
    for (int made = 0; made < calls; made += 5) {
        int fd = open("records", O_RDWR | O_CREAT, 0644);
        lseek(fd, made % 1000 * sizeof record, SEEK_SET);
        write(fd, record, sizeof record);
        read(fd, record, sizeof record);
        close(fd);
    }
    finished();
    return 0;
}
