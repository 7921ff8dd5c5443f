// Checks what ext2's inodes have and s5's have not.
import { INODE_FLAGS, STAT } from '../../../../abi/constants';
import { readUint16 } from '../../bytes';
import { hasContent, isDirectory, typeOf } from '../../inode-record';
import { PROTECTING_FLAGS } from '../../inodes/flags';
import type { Report } from '../../tools/check/findings';
import * as ext2 from '../format';
import type { Ext2Volume } from './volume';

/** Encryption, AFS, huge files, extents, attribute inodes, inline data and folded case: ext2 has none. */
const LATER_FLAGS = 0x800 | 0x2000 | 0x40000 | 0x80000 | 0x200000 | 0x10000000 | 0x40000000;
const SIZE_HIGH_AT = 108;
/** Fragments, and the upper halves of block counts and numbers. */
const UNUSED_FIELDS = { start: 112, end: 120 };

export function checkFields(volume: Ext2Volume, ino: number, inode: ext2.DiskInode, report: Report): void {
  const bytes = volume.inodeBytes(ino);
  const faults = [...mendFields(volume.superblock, inode), ...mendUnusedBytes(inode, bytes)];
  for (const fault of faults) report.addForInode('bad-inode-field', ino, fault);
  if (faults.length > 0) volume.writeInode(ino, inode, bytes);
  if (inode.size >= ext2.LARGE_FILE && !(volume.superblock.readCompatible & ext2.READ_COMPATIBLE.largeFiles)) {
    report.addForInode(
      'unannounced-large-file',
      ino,
      `has ${inode.size} bytes, on a disk without the large_file feature`,
    );
  }
}

function* mendFields(superblock: ext2.Superblock, inode: ext2.DiskInode): Generator<string> {
  const wrongFlags = inode.flags & forbiddenFlags(superblock, inode);
  if (wrongFlags !== 0) {
    yield `has flags that it cannot have (0x${wrongFlags.toString(16)})`;
    inode.flags &= ~wrongFlags;
  }
  if (inode.dtime !== 0 && inode.links > 0) yield 'is in use, but has a time of deletion';
  inode.dtime = 0;
  if (!hasContent(inode) && inode.size !== 0) {
    yield `is a special file of size ${inode.size}`;
    inode.size = 0;
  }
}

function forbiddenFlags({ compatible }: ext2.Superblock, inode: ext2.DiskInode): number {
  const mayBeIndexed = isDirectory(inode) && compatible & ext2.COMPATIBLE.directoryIndex;
  const mayBeProtected = isDirectory(inode) || typeOf(inode) === STAT.S_IFREG;
  return LATER_FLAGS | (mayBeIndexed ? 0 : INODE_FLAGS.FS_INDEX_FL) | (mayBeProtected ? 0 : PROTECTING_FLAGS);
}

function* mendUnusedBytes(inode: ext2.DiskInode, bytes: Uint8Array): Generator<string> {
  const unused = bytes.subarray(typeOf(inode) === STAT.S_IFREG ? UNUSED_FIELDS.start : SIZE_HIGH_AT, UNUSED_FIELDS.end);
  if (unused.some((byte) => byte !== 0)) {
    yield 'has something in a field that ext2 leaves empty';
    unused.fill(0);
  }
  const extension = bytes.subarray(ext2.OLD_INODE_SIZE);
  const extraSize = readUint16(extension, 0);
  if (extraSize % 4 !== 0 || extraSize > extension.length) {
    yield `claims ${extraSize} bytes of further fields`;
    extension.fill(0);
  }
}
