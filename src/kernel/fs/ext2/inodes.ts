// The free inodes of an ext2 volume: a bitmap for each group, whose buffer is its lock.
import { STAT } from '../../../abi/constants';
import { E, failed, type Errno } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { bdwrite } from '../../block/bwrite';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { readUint32, writeUint32 } from '../bytes';
import { isDirectory } from '../inode-record';
import { INHERITED_FLAGS } from '../inodes/flags';
import { iget } from '../inodes/iget';
import { type Inode, inodeValue, type NewInode } from '../inodes/inode';
import { putting } from '../inodes/iput';
import type { Ext2FileSystem } from './file-system';
import * as format from './format';
import { groupFrom, roomiestGroup } from './placement';

const values = { dev: integer, ino: integer, group: integer, inode: inodeValue };

export const newInode = algorithm(
  {
    name: 'ext2_new_inode',
    summary: 'Chooses a group for a new file, and takes the first free inode there.',
    table: 'groups',
    values,
    listing: `
      algorithm ext2_new_inode(directory, mode)
          if no inode is free
              fail with ENOSPC                               @no-inodes
          if the new file is a directory
              choose a roomy group with few directories      @spread
          else if its directory's group has a free inode
              choose that group                              @with-parent
          else
              choose the next group that has one             @other-group
          set the first clear bit of its bitmap (bdwrite)    @mark
          get that inode (iget)                              @get
          give it its mode, and write it (bwrite)            @write
          return it, locked                                  @return
    `,
    situations: {
      'no-inodes': 'Every inode is in use. Their number was fixed by mkfs, however many blocks are free.',
      spread: 'Directories are spread over the disk, so that each has room near it for its own files.',
      'with-parent': 'The files of a directory are often used together, so they are kept in one group.',
      'other-group': "The directory's own group has run out of inodes.",
    },
  },
  function* (trace, fs: Ext2FileSystem, directory: Inode, attributes: NewInode) {
    if (trace?.enter({ dev: fs.dev })) yield;
    const home = format.groupOfInode(fs.superblock, directory.ino);
    let ino: number | Errno | undefined;
    while (ino === undefined) {
      const group = groupFrom(fs, isDirectory(attributes) ? roomiestGroup(fs) : home, 'freeInodes');
      if (group === undefined) {
        if (trace?.at('no-inodes')) yield;
        return E.ENOSPC;
      }
      if (trace?.at(isDirectory(attributes) ? 'spread' : group === home ? 'with-parent' : 'other-group', { group }))
        yield;
      if (trace?.at('mark')) yield;
      ino = yield* takeBit(fs, group, isDirectory(attributes));
    }
    if (failed(ino)) return ino;

    if (trace?.at('get', { ino })) yield;
    // One that is known to be in use is not locked: it could be the very directory that the caller has locked.
    const inode = fs.inodes.find(fs, ino)?.mode ? undefined : yield* iget(fs, ino, 'stay');
    if (failed(inode)) {
      yield* releaseBit(fs, ino, isDirectory(attributes));
      return inode;
    }
    if (inode?.mode !== 0) {
      const error = fs.damaged(`its bitmap calls inode ${ino} free, which is in use`);
      return inode ? yield* putting(inode, error) : error;
    }

    if (trace?.at('write', { inode })) yield;
    initialise(fs, inode, directory, attributes);
    const error = yield* fs.writeInode(inode, 'sync');
    if (error) {
      inode.links = 0;
      return yield* putting(inode, error);
    }
    if (trace?.at('return')) yield;
    return inode;
  },
);

function initialise(fs: Ext2FileSystem, inode: Inode, directory: Inode, attributes: NewInode): void {
  inode.initialise(attributes);
  fs.resetExtension(inode).isNew = true;
  inode.flags = inode.isRegular || inode.isDirectory ? directory.flags & INHERITED_FLAGS : 0;
  if (fs.options.grpid && inode.isDirectory) inode.mode &= ~STAT.S_ISGID;
}

/** Nothing if others took the group's last inode while bread slept. */
function* takeBit(fs: Ext2FileSystem, group: number, forDirectory: boolean): Steps<number | Errno | undefined> {
  const { cache, superblock } = fs;
  const descriptor = fs.groups[group];
  const bitmap = yield* bread(cache, fs.dev, descriptor.inodeBitmap);
  if (failed(bitmap)) return bitmap;
  const firstIno = group * superblock.inodesPerGroup + 1;
  const bit = format.findClearBit(bitmap.data, Math.max(0, superblock.firstIno - firstIno), superblock.inodesPerGroup);
  const counted = descriptor.freeInodes > 0;
  if (bit === undefined || !counted) {
    fs.count(group, 'freeInodes', -Infinity);
    yield* brelse(cache, bitmap);
    return counted ? fs.damaged(`group ${group} counts free inodes that its bitmap does not have`) : undefined;
  }
  format.setBit(bitmap.data, bit);
  fs.count(group, 'freeInodes', -1);
  if (forDirectory) descriptor.directories++;
  yield* bdwrite(cache, bitmap);
  return firstIno + bit;
}

function* releaseBit(fs: Ext2FileSystem, ino: number, wasDirectory: boolean): Steps {
  const group = format.groupOfInode(fs.superblock, ino);
  const descriptor = fs.groups[group];
  const bitmap = yield* bread(fs.cache, fs.dev, descriptor.inodeBitmap);
  if (failed(bitmap)) return;
  const bit = (ino - 1) % fs.superblock.inodesPerGroup;
  if (!format.testBit(bitmap.data, bit)) {
    yield* brelse(fs.cache, bitmap);
    fs.damaged(`its bitmap called inode ${ino} free while it was in use`);
    return;
  }
  format.clearBit(bitmap.data, bit);
  fs.count(group, 'freeInodes', 1);
  if (wasDirectory && descriptor.directories > 0) descriptor.directories--;
  yield* bdwrite(fs.cache, bitmap);
}

/** Takes the inode locked and emptied. */
export const freeInode = algorithm(
  {
    name: 'ext2_free_inode',
    summary: 'Frees an inode that has no names, references or blocks left.',
    table: 'groups',
    values,
    listing: `
      algorithm ext2_free_inode(inode)
          clear its mode, note the time, and write it        @write
          if it had a block of extended attributes
              count one user fewer; the last frees the block @attributes
          clear its bit in the group's bitmap (bdwrite)      @clear
    `,
    situations: { attributes: 'Files with the same extended attributes share one block, which counts its users.' },
  },
  function* (trace, fs: Ext2FileSystem, inode: Inode) {
    const { ino, isDirectory: wasDirectory } = inode;
    if (trace?.enter({ dev: fs.dev, ino, group: format.groupOfInode(fs.superblock, ino), inode })) yield;
    const { attributeBlock } = fs.extensionOf(inode);
    if (trace?.at('write')) yield;
    fs.resetExtension(inode);
    inode.mode = inode.blocks = 0;
    inode.path = undefined;
    if (yield* fs.writeInode(inode, attributeBlock === 0 ? 'delayed' : 'sync')) return;
    if (attributeBlock !== 0) {
      if (trace?.at('attributes')) yield;
      yield* releaseAttributes(fs, inode, attributeBlock);
    }
    if (trace?.at('clear')) yield;
    yield* releaseBit(fs, ino, wasDirectory);
  },
);

function* releaseAttributes(fs: Ext2FileSystem, inode: Inode, block: number): Steps {
  const buffer = fs.isDataBlock(block) ? yield* bread(fs.cache, fs.dev, block) : undefined;
  if (failed(buffer)) return;
  if (!buffer || readUint32(buffer.data, 0) !== format.ATTRIBUTE_MAGIC) {
    if (buffer) yield* brelse(fs.cache, buffer);
    fs.damaged(`inode ${inode.ino} has its attributes in block ${block}, which holds none`);
    return;
  }
  const users = readUint32(buffer.data, format.ATTRIBUTE_COUNT_AT) - 1;
  writeUint32(buffer.data, format.ATTRIBUTE_COUNT_AT, users);
  yield* bdwrite(fs.cache, buffer);
  if (users === 0) yield* fs.freeBlock(inode, block);
}
