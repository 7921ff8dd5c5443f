// Moves an inode between its group's table and the inode table. In memory, `addresses` holds only block numbers.
import { E, failed, type Errno } from '../../../abi/errors';
import { bytesOfText, textOfBytes } from '../../../abi/text';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { bdwrite, bwrite } from '../../block/bwrite';
import type { Steps } from '../../observe/probe';
import type { Urgency } from '../file-system';
import { hasKnownType } from '../inode-record';
import type { Inode } from '../inodes/inode';
import type { Ext2FileSystem } from './file-system';
import * as format from './format';

export interface Extension {
  attributeBlock: number;
  /** The target of a symbolic link that has no block. */
  fastLink: string | undefined;
  /** The block that the file was last given; 0 if none is known. */
  lastBlock: number;
  /** Its place on the disk still holds what an earlier file left there. */
  isNew: boolean;
}

export function* readInode(fs: Ext2FileSystem, inode: Inode): Steps<Errno | undefined> {
  const { block, at } = format.inodePlace(fs.superblock, fs.groups, inode.ino);
  const buffer = yield* bread(fs.cache, fs.dev, block);
  if (failed(buffer)) return buffer;
  const { dtime, sectors, attributeBlock, ...fields } = format.decodeInode(buffer.data, at);
  yield* brelse(fs.cache, buffer);

  // Linux leaves the mode in an inode that it frees.
  if (fields.links === 0 && dtime !== 0) fields.mode = 0;
  Object.assign(inode, fields);
  inode.blocks = Math.floor((sectors * format.SECTOR_SIZE) / fs.blockSize);
  const extension = fs.resetExtension(inode);
  extension.attributeBlock = attributeBlock;
  if (inode.isDevice) inode.rdev = format.decodeDevice(inode.addresses);
  if (format.isFastLink(inode)) extension.fastLink = textOfBytes(format.decodeFastLink(inode.addresses, inode.size));
  if (inode.isSpecial || format.isFastLink(inode) || inode.mode === 0) inode.addresses.fill(0);
  const fault = inode.mode === 0 ? undefined : faultOf(fs, inode);
  return fault === undefined ? undefined : fs.damaged(`inode ${inode.ino} ${fault}`);
}

function faultOf(fs: Ext2FileSystem, inode: Inode): string | undefined {
  if (!hasKnownType(inode)) return 'is of no known type';
  const blocks = inode.size / fs.blockSize;
  const possible = inode.isDirectory
    ? Number.isInteger(blocks) && blocks < fs.superblock.blocks
    : inode.size <= fs.limits.fileSize;
  return possible ? undefined : `claims ${inode.size} bytes`;
}

export function* writeInode(fs: Ext2FileSystem, inode: Inode, urgency: Urgency): Steps<Errno | undefined> {
  const { cache, superblock } = fs;
  if (fs.readOnly) return E.EROFS;
  const { block, at } = format.inodePlace(superblock, fs.groups, inode.ino);
  const buffer = yield* bread(cache, fs.dev, block);
  if (failed(buffer)) return buffer;
  const extension = fs.extensionOf(inode);
  if (extension.isNew) buffer.data.fill(0, at, at + superblock.inodeSize);
  format.encodeInode(diskInodeOf(fs, inode, extension), buffer.data, at);
  extension.isNew = inode.changed = false;
  if (inode.size >= format.LARGE_FILE && !fs.isReserved(inode.ino)) {
    format.allowLargeFiles(superblock);
    fs.superblockChanged = true;
  }
  if (urgency === 'sync') return yield* bwrite(cache, buffer);
  yield* bdwrite(cache, buffer);
  return undefined;
}

function diskInodeOf(fs: Ext2FileSystem, inode: Inode, { attributeBlock, fastLink }: Extension): format.DiskInode {
  const { mode, links, uid, gid, size, atime, mtime, ctime, flags } = inode;
  let { addresses } = inode;
  if (inode.isDevice) addresses = format.encodeDevice(inode.rdev);
  else if (fastLink !== undefined) addresses = format.encodeFastLink(bytesOfText(fastLink));
  const dtime = mode === 0 ? fs.cache.scheduler.clock.date : 0;
  return {
    mode,
    links,
    uid,
    gid,
    size,
    addresses,
    atime,
    mtime,
    ctime,
    dtime,
    sectors: fs.sectorsOf(inode),
    flags,
    attributeBlock,
  };
}
