// What the views show of a mounted s5 volume. Nothing here touches the buffer cache.
import { STAT } from '../../../abi/constants';
import { printable } from '../../../abi/text';
import { counted, modeLetters } from '../../observe/formats';
import type { Detail } from '../../observe/table';
import type { Lock } from '../../sched/lock';
import { describeBlockMap, describeFileBlock, rolesFromTable, type StoredInode } from '../blocks/inspect';
import { isRefusal } from '../bytes';
import type { S5FileSystem } from './file-system';
import * as format from './format';

const LIST_PREVIEW = 8;

export function describeSuperblock(fs: S5FileSystem): Detail[] {
  const { superblock } = fs;
  const state = fs.changed ? 'changed since it was written' : 'as on the disk';
  return [
    describeList('Free blocks', superblock.freeBlocks, superblock.freeList, fs.freeListLock, (block) =>
      block === 0 ? 'the end of the chain' : 'holds the next list',
    ),
    describeList('Free inodes', superblock.freeInodes, superblock.inodeList, fs.inodeListLock, (ino) =>
      ino === fs.remembered ? 'remembered: the next search starts here' : undefined,
    ),
    { label: 'Superblock', description: state, children: () => layoutOf(superblock) },
  ];
}

/** A list of the superblock, in the order in which it is given out. */
function describeList(
  label: string,
  total: number,
  list: readonly number[],
  lock: Lock,
  noteOnLast: (entry: number) => string | undefined,
): Detail {
  const order = list.toReversed();
  const preview = order.slice(0, LIST_PREVIEW).join(', ') + (order.length > LIST_PREVIEW ? ', …' : '');
  const locked = lock.held ? `locked by ${lock.holder}; ` : '';
  return {
    label,
    description: `${locked}${total}; ${order.length} listed${preview && `: ${preview}`}`,
    children: () =>
      order.map((entry, index) => ({
        label: String(entry),
        description: index === order.length - 1 ? noteOnLast(entry) : undefined,
      })),
  };
}

function layoutOf(superblock: format.Superblock): Detail[] {
  const { blocks, blockSize, firstDataBlock } = superblock;
  const inodes = counted(format.inodeCount(superblock), 'inode');
  return [
    { label: 'Size', description: `${counted(blocks, 'block')} of ${blockSize} bytes` },
    { label: 'Inode list', description: `blocks ${format.FIRST_INODE_BLOCK} to ${firstDataBlock - 1}, ${inodes}` },
    { label: 'Data', description: `blocks ${firstDataBlock} to ${blocks - 1}` },
    { label: 'State', description: superblock.clean ? 'clean' : 'in use' },
  ];
}

export function quickRoles(fs: S5FileSystem): (block: number) => string | undefined {
  const roles = rolesFromTable(fs);
  return (block) => {
    if (holdsSuperblock(fs, block)) return 'superblock';
    const inos = inodesIn(fs, block);
    return inos.length > 0 ? `inodes ${inos[0]} to ${inos.at(-1)}` : roles.get(block);
  };
}

export function explainBlock(fs: S5FileSystem, block: number, bytes: Uint8Array): Detail[] {
  if (holdsSuperblock(fs, block)) {
    const superblock = format.decodeSuperblock(bytes.subarray(format.SUPERBLOCK_OFFSET % fs.blockSize));
    return isRefusal(superblock) ? [{ label: superblock.refused }] : layoutOf(superblock);
  }
  if (!fs.isDataBlock(block)) return inodesIn(fs, block).map((ino) => describeDiskInode(fs, ino, bytes));
  if (isLinkBlock(fs, block)) {
    const list = format.decodeLinkBlock(bytes) ?? [];
    return [{ label: 'Part of the free list', description: list.toReversed().join(', ') }];
  }
  return describeFileBlock(fs, block, bytes, storedInodes(fs), describeEntries);
}

function holdsSuperblock(fs: S5FileSystem, block: number): boolean {
  return block === Math.floor(format.SUPERBLOCK_OFFSET / fs.blockSize);
}

function inodesIn({ blockSize, superblock }: S5FileSystem, block: number): number[] {
  if (block < format.FIRST_INODE_BLOCK || block >= superblock.firstDataBlock) return [];
  const length = blockSize / format.INODE_SIZE;
  return Array.from({ length }, (_, index) => (block - format.FIRST_INODE_BLOCK) * length + index + 1);
}

function describeDiskInode(fs: S5FileSystem, ino: number, bytes: Uint8Array): Detail {
  const { mode, links, size, addresses } = format.decodeInode(bytes, format.inodePlace(fs, ino).at);
  if (mode === 0) return { label: `inode ${ino}`, description: 'free' };
  return {
    label: `inode ${ino}`,
    description: `${modeLetters(mode)}, ${counted(links, 'link')}, ${counted(size, 'byte')}`,
    children: hasBlocks(mode) && size > 0 ? () => describeBlockMap(fs, addresses) : undefined,
  };
}

function describeEntries(bytes: Uint8Array): Detail[] {
  const entries: Detail[] = [];
  for (let at = 0; at < bytes.length; at += format.ENTRY_SIZE) {
    const { ino, name } = format.decodeEntry(bytes, at);
    if (name !== '')
      entries.push({ label: printable(name), verbatim: true, description: ino === 0 ? 'removed' : `inode ${ino}` });
  }
  return entries;
}

function hasBlocks(mode: number): boolean {
  return [STAT.S_IFREG, STAT.S_IFDIR, STAT.S_IFLNK].some((type) => (mode & STAT.S_IFMT) === type);
}

function isLinkBlock(fs: S5FileSystem, block: number): boolean {
  const seen = new Set<number>();
  let link = fs.superblock.freeList.at(0);
  while (link !== undefined && link !== block && fs.isDataBlock(link) && !seen.has(link)) {
    seen.add(link);
    link = format.decodeLinkBlock(fs.cache.peek(fs.dev, link))?.at(0);
  }
  return link === block;
}

function* storedInodes(fs: S5FileSystem): Generator<StoredInode> {
  for (let block = format.FIRST_INODE_BLOCK; block < fs.superblock.firstDataBlock; block++) {
    const bytes = fs.cache.peek(fs.dev, block);
    for (const ino of inodesIn(fs, block)) {
      const { mode, addresses } = format.decodeInode(bytes, format.inodePlace(fs, ino).at);
      if (hasBlocks(mode)) yield { ino, mode, addresses };
    }
  }
}
