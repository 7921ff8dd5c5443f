// The System V file system as it lies on a disk. The block size is S5_BLOCK_SIZE of the superblock.
#pragma once

#define S5_SUPERBLOCK_OFFSET 512 // in bytes, whatever the block size
#define S5_MAGIC 0xfd187e20
#define S5_CLEAN 0x7c269d38 // s_state + s_time, after a clean unmount
#define S5_ROOT_INO 2
#define S5_NICFREE 50
#define S5_NICINOD 100
#define S5_NDIRECT 10
#define S5_NADDR 13
#define S5_DIRSIZ 14

#define S5_BLOCK_SIZE(super) (256L << (super)->s_type)
// The byte of the disk at which an inode starts. The i-list begins at block 2, with inode 1.
#define S5_INODE_OFFSET(super, ino) (2 * S5_BLOCK_SIZE(super) + ((ino) - 1) * 64L)
// One of an inode's block numbers: ten direct, then the single, double and triple indirect.
#define S5_ADDRESS(inode, n) \
    ((inode)->di_addr[3 * (n)] | (inode)->di_addr[3 * (n) + 1] << 8 | (inode)->di_addr[3 * (n) + 2] << 16)

struct filsys {
    unsigned short s_isize;             // the first data block
    unsigned int s_fsize;               // blocks in all
    short s_nfree;                      // entries in s_free
    unsigned int s_free[S5_NICFREE];    // free blocks; the first holds the next list
    short s_ninode;                     // entries in s_inode; always 0 on a disk that we wrote
    unsigned short s_inode[S5_NICINOD]; // free inodes
    char s_flock, s_ilock, s_fmod, s_ronly;
    unsigned int s_time;
    short s_dinfo[4];
    unsigned int s_tfree;    // free blocks in all
    unsigned short s_tinode; // free inodes in all
    char s_fname[6], s_fpack[6];
    int s_fill[12];
    unsigned int s_state;
    unsigned int s_magic;
    unsigned int s_type;
};

// A link block of the free chain.
struct fblk {
    int df_nfree;
    unsigned int df_free[S5_NICFREE];
};

struct dinode {
    unsigned short di_mode; // 0 if it is free
    unsigned short di_nlink;
    unsigned short di_uid, di_gid;
    int di_size;
    unsigned char di_addr[3 * S5_NADDR];
    unsigned char di_gen;
    int di_atime, di_mtime, di_ctime;
};

struct s5_direct {
    unsigned short d_ino;   // 0 if the slot is empty
    char d_name[S5_DIRSIZ]; // with no NUL if it fills the field
};
