// The guest's headers for the disk formats, tried on images that Linux and mke2fs wrote.
import { expect, test } from 'vitest';
import { readBytes } from '../../src/kernel/fs/tools/raw-volume';
import { fixtureDisk } from '../kernel/fs/tools/disks';
import { runGuest } from '../support/guest';

async function printedBy(script, name) {
  const disk = fixtureDisk(name);
  const prelude = `#pragma copy "image"
    image = open("image", O_RDONLY);
    #define LOAD(object, offset) (lseek(image, offset, SEEK_SET), read(image, &object, sizeof object))\n`;
  return (await runGuest(prelude + script, { files: { image: readBytes(disk, 0, disk.size) }, noEvents: true })).stdout;
}

test('<sys/s5fs.h>', async () => {
  const script = `struct filsys super; struct dinode inode; struct s5_direct entries[3];
    LOAD(super, S5_SUPERBLOCK_OFFSET);
    printf("%ld %ld %d %d %d ", sizeof super, sizeof inode, super.s_magic == S5_MAGIC, super.s_state + super.s_time == S5_CLEAN, super.s_tfree);
    LOAD(inode, S5_INODE_OFFSET(&super, 102));
    LOAD(entries, S5_ADDRESS(&inode, 0) * S5_BLOCK_SIZE(&super));
    printf("%o %d %s %d", inode.di_mode, inode.di_mtime, entries[2].d_name, entries[2].d_ino);`;
  expect(await printedBy(script, 'linux-written.s5')).toBe('512 64 1 1 648 40755 1797822543 motd 91');
});

test.each(['mke2fs-4k.ext2', 'revision-0.ext2'])('<sys/ext2fs.h> on %s', async (name) => {
  const script = `struct ext2_super_block super; struct ext2_group_desc group; struct ext2_inode inode; struct ext2_dir_entry_2 entry;
    LOAD(super, EXT2_SUPERBLOCK_OFFSET);
    printf("%ld %ld %ld %d %d ", sizeof super, sizeof group, sizeof inode, super.s_magic == EXT2_SUPER_MAGIC, super.s_state);
    LOAD(group, EXT2_GROUP_OFFSET(&super, EXT2_INODE_GROUP(&super, EXT2_ROOT_INO)));
    LOAD(inode, EXT2_INODE_OFFSET(&super, &group, EXT2_ROOT_INO));
    LOAD(entry, inode.i_block[0] * EXT2_BLOCK_SIZE(&super) + 24);
    printf("%d %o %.*s %d", group.bg_used_dirs_count, inode.i_mode, entry.name_len, entry.name, entry.inode);`;
  expect(await printedBy(script, name)).toBe('1024 32 128 1 1 8 40755 lost+found 11');
});
