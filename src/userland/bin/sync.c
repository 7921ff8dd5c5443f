// sync: has the kernel write all its delayed writes to the disks.
#include <unistd.h>

int main(void) {
    sync();
    return 0;
}
