// The second extended file system as it lies on a disk. The bits of i_flags are in <linux/fs.h>.
#pragma once

#define EXT2_SUPERBLOCK_OFFSET 1024 // in bytes, whatever the block size
#define EXT2_SUPER_MAGIC 0xEF53
#define EXT2_VALID_FS 1 // in s_state: it was unmounted cleanly
#define EXT2_ERROR_FS 2 // in s_state: the kernel met damage
#define EXT2_ROOT_INO 2
#define EXT2_NDIR_BLOCKS 12
#define EXT2_IND_BLOCK 12
#define EXT2_DIND_BLOCK 13
#define EXT2_TIND_BLOCK 14
#define EXT2_N_BLOCKS 15
#define EXT2_NAME_LEN 255

#define EXT2_BLOCK_SIZE(super) (1024L << (super)->s_log_block_size)
#define EXT2_INODE_SIZE(super) ((super)->s_rev_level ? (super)->s_inode_size : 128)
#define EXT2_INODE_GROUP(super, ino) (((ino) - 1) / (super)->s_inodes_per_group)
// The bytes of the disk at which a group's descriptor starts, and an inode of that group.
#define EXT2_GROUP_OFFSET(super, group) (((super)->s_first_data_block + 1) * EXT2_BLOCK_SIZE(super) + (group) * 32L)
#define EXT2_INODE_OFFSET(super, descriptor, ino)            \
    ((descriptor)->bg_inode_table * EXT2_BLOCK_SIZE(super) + \
     ((ino) - 1) % (super)->s_inodes_per_group * EXT2_INODE_SIZE(super))

enum {
    EXT2_FT_UNKNOWN,
    EXT2_FT_REG_FILE,
    EXT2_FT_DIR,
    EXT2_FT_CHRDEV,
    EXT2_FT_BLKDEV,
    EXT2_FT_FIFO,
    EXT2_FT_SOCK,
    EXT2_FT_SYMLINK
};

struct ext2_super_block {
    unsigned int s_inodes_count, s_blocks_count;
    unsigned int s_r_blocks_count; // kept for root
    unsigned int s_free_blocks_count, s_free_inodes_count;
    unsigned int s_first_data_block; // where group 0 starts
    unsigned int s_log_block_size, s_log_frag_size;
    unsigned int s_blocks_per_group, s_frags_per_group, s_inodes_per_group;
    unsigned int s_mtime, s_wtime; // of the last mount, and the last write
    unsigned short s_mnt_count;
    short s_max_mnt_count;
    unsigned short s_magic, s_state, s_errors, s_minor_rev_level;
    unsigned int s_lastcheck, s_checkinterval, s_creator_os, s_rev_level;
    unsigned short s_def_resuid, s_def_resgid;
    // The rest is for revision 1.
    unsigned int s_first_ino;
    unsigned short s_inode_size, s_block_group_nr;
    unsigned int s_feature_compat, s_feature_incompat, s_feature_ro_compat;
    unsigned char s_uuid[16];
    char s_volume_name[16], s_last_mounted[64];
    unsigned int s_reserved[206];
};

struct ext2_group_desc {
    unsigned int bg_block_bitmap, bg_inode_bitmap, bg_inode_table;
    unsigned short bg_free_blocks_count, bg_free_inodes_count, bg_used_dirs_count, bg_pad;
    unsigned int bg_reserved[3];
};

struct ext2_inode {
    unsigned short i_mode, i_uid;
    unsigned int i_size;
    unsigned int i_atime, i_ctime, i_mtime, i_dtime;
    unsigned short i_gid, i_links_count;
    unsigned int i_blocks; // in units of 512 bytes
    unsigned int i_flags, i_reserved1;
    unsigned int i_block[EXT2_N_BLOCKS]; // or a device number, or a short link's target
    unsigned int i_generation, i_file_acl, i_size_high, i_faddr, i_pad1;
    unsigned short i_uid_high, i_gid_high;
    unsigned int i_reserved2;
};

struct ext2_dir_entry_2 {
    unsigned int inode;     // 0 if the entry is unused
    unsigned short rec_len; // the distance to the next
    unsigned char name_len, file_type;
    char name[EXT2_NAME_LEN]; // only name_len bytes, with no NUL
};
