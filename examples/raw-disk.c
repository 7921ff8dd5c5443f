// Reads the superblock, the root's inode and the root's entries straight from the disk, as fsck does.
// Press F5, and look at the Buffers view at each stop: no transfer uses a buffer.
#pragma disk unit=1 fs=s5 blocks=500 mount=/mnt
#pragma break "physio.transfer"

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/s5fs.h>
#include <sys/stat.h>
#include <unistd.h>

#define SECTOR 512

// A raw device moves only whole sectors.
static void fetch(int disk, long offset, void *target, size_t size) {
    char sector[SECTOR];
    if (pread(disk, sector, SECTOR, offset - offset % SECTOR) != SECTOR)
        err(1, "byte %ld of the disk", offset);
    memcpy(target, sector + offset % SECTOR, size);
}

int main(void) {
    mkdir("/mnt/notes", 0755);
    close(creat("/mnt/letter", 0644));
    // Without this, the superblock on the disk would not count the two new files yet.
    sync();

    int disk = open("/dev/rdsk1", O_RDONLY);
    struct filsys super;
    fetch(disk, S5_SUPERBLOCK_OFFSET, &super, sizeof super);
    printf("%u blocks of %ld bytes, %u free; %u free inodes\n", super.s_fsize, S5_BLOCK_SIZE(&super), super.s_tfree,
           super.s_tinode);

    struct dinode root;
    fetch(disk, S5_INODE_OFFSET(&super, S5_ROOT_INO), &root, sizeof root);
    printf("inode %d: mode %o, %d links, %d bytes in block %d\n", S5_ROOT_INO, root.di_mode, root.di_nlink,
           root.di_size, S5_ADDRESS(&root, 0));

    struct s5_direct entries[SECTOR / sizeof(struct s5_direct)];
    fetch(disk, S5_ADDRESS(&root, 0) * S5_BLOCK_SIZE(&super), entries, sizeof entries);
    for (size_t index = 0; index < root.di_size / sizeof *entries; index++)
        printf("%5d  %.*s\n", entries[index].d_ino, S5_DIRSIZ, entries[index].d_name);
    return 0;
}
