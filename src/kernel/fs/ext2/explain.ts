// What the views show of a mounted ext2 volume. Nothing here touches the buffer cache.
import { printable, quoted } from '../../../abi/text';
import { counted, modeLetters } from '../../observe/formats';
import type { Detail } from '../../observe/table';
import { describeBlockMap, describeFileBlock, rolesFromTable, type StoredInode } from '../blocks/inspect';
import { isRefusal } from '../bytes';
import { hasContent } from '../inode-record';
import { flagNamesOf } from '../inodes/flags';
import type { Inode } from '../inodes/inode';
import type { Ext2FileSystem } from './file-system';
import * as format from './format';

export function describeVolume(fs: Ext2FileSystem): Detail[] {
  const { superblock, groups, options } = fs;
  const state = fs.superblockChanged ? 'changed since it was written' : 'as on the disk';
  const chosen = [`errors=${options.errors}`, options.grpid && 'grpid', !options.preallocates && 'noreservation'];
  return [
    {
      label: 'Free blocks',
      description: `${superblock.freeBlocks}; the last ${superblock.reservedBlocks} are reserved`,
    },
    { label: 'Free inodes', description: String(superblock.freeInodes) },
    {
      label: 'Groups',
      description: `${groups.length} of ${superblock.blocksPerGroup} blocks`,
      children: () => groups.map((group, number) => describeGroup(fs, group, number)),
    },
    { label: 'Superblock', description: state, children: () => layoutOf(superblock) },
    { label: 'Options', description: chosen.filter(Boolean).join(', ') },
  ];
}

function layoutOf(superblock: format.Superblock): Detail[] {
  const { blocks, blockSize, inodes, inodeSize, state, mounts, maxMounts } = superblock;
  const label = format.labelOf(superblock);
  const errors = state & format.STATE.errors ? ', with errors' : '';
  return [
    ...(label ? [{ label: 'Name', description: quoted(label) }] : []),
    { label: 'Size', description: `${counted(blocks, 'block')} of ${blockSize} bytes` },
    { label: 'Inodes', description: `${inodes} of ${inodeSize} bytes` },
    { label: 'State', description: `${state & format.STATE.clean ? 'clean' : 'in use'}${errors}` },
    {
      label: 'Mounts',
      description: `${mounts} since the last check${format.hasMountLimit(superblock) ? `, of ${maxMounts}` : ''}`,
    },
  ];
}

export function summaryOf({ freeBlocks, freeInodes, directories }: format.Group): string {
  const free = `${counted(freeBlocks, 'block')} and ${counted(freeInodes, 'inode')} free`;
  return `${free}, ${counted(directories, 'directory', 'directories')}`;
}

function describeGroup(fs: Ext2FileSystem, group: format.Group, number: number): Detail {
  return { label: `group ${number}`, description: summaryOf(group), children: () => groupDetails(fs, number) };
}

export function groupDetails(fs: Ext2FileSystem, number: number): Detail[] {
  const { superblock, cache, dev } = fs;
  const { blockBitmap, inodeBitmap, inodeTable } = fs.groups[number];
  const windows = [...fs.windows].filter(([, { start }]) => format.groupOfBlock(superblock, start) === number);
  return [
    {
      label: 'Block bitmap',
      description: `block ${blockBitmap}`,
      children: () => explainBlock(fs, blockBitmap, cache.peek(dev, blockBitmap)),
    },
    {
      label: 'Inode bitmap',
      description: `block ${inodeBitmap}`,
      children: () => explainBlock(fs, inodeBitmap, cache.peek(dev, inodeBitmap)),
    },
    { label: 'Inode table', description: range('block', inodeTable, format.inodeTableBlocks(superblock)) },
    ...windows.map(([inode, { start, end }]) => ({
      label: 'Set aside',
      description: `${range('block', start, end - start)}, for ${inode.title}`,
    })),
  ];
}

function range(noun: string, first: number, count: number): string {
  return count === 1 ? `${noun} ${first}` : `${noun}s ${first} to ${first + count - 1}`;
}

export function describeInode(fs: Ext2FileSystem, inode: Inode): Detail[] {
  const { fastLink, attributeBlock } = fs.extensionOf(inode);
  const window = fs.windows.get(inode);
  const facts = {
    Group: String(format.groupOfInode(fs.superblock, inode.ino)),
    Attributes: flagNamesOf(inode).join(', '),
    'Target, in the inode': fastLink && quoted(fastLink),
    'Extended attributes': attributeBlock !== 0 && `block ${attributeBlock}`,
    'Set aside': window && range('block', window.start, window.end - window.start),
  };
  return Object.entries(facts).flatMap(([label, description]) => (description ? { label, description } : []));
}

interface SystemBlock {
  readonly role: string;
  readonly explain: (bytes: Uint8Array) => Detail[];
}

/** Nothing for a block that a file may have. */
function systemBlock(fs: Ext2FileSystem, block: number): SystemBlock | undefined {
  const { superblock, blockSize } = fs;
  if (block < superblock.firstDataBlock || block >= superblock.blocks || fs.isDataBlock(block)) return undefined;
  const number = format.groupOfBlock(superblock, block);
  const group = fs.groups[number];
  const start = format.groupStart(superblock, number);
  const firstIno = number * superblock.inodesPerGroup + 1;
  const copy = number === 0 ? '' : 'backup of the ';
  if (block === group.blockBitmap) {
    const size = format.groupSize(superblock, number);
    return { role: `block bitmap of group ${number}`, explain: (bytes) => describeBitmap(bytes, 'block', start, size) };
  }
  if (block === group.inodeBitmap) {
    const size = superblock.inodesPerGroup;
    return {
      role: `inode bitmap of group ${number}`,
      explain: (bytes) => describeBitmap(bytes, 'inode', firstIno, size),
    };
  }
  if (block >= group.inodeTable) {
    const count = blockSize / superblock.inodeSize;
    const first = firstIno + (block - group.inodeTable) * count;
    return { role: range('inode', first, count), explain: (bytes) => describeInodes(fs, bytes, first) };
  }
  if (block === start) {
    const at = number === 0 ? format.SUPERBLOCK_OFFSET % blockSize : 0;
    return { role: `${copy}superblock`, explain: (bytes) => describeSuperblock(bytes.subarray(at)) };
  }
  if (block > start + format.descriptorBlocks(superblock))
    return { role: 'kept for more descriptors', explain: () => [] };
  const firstGroup = ((block - start - 1) * blockSize) / format.DESCRIPTOR_SIZE;
  return { role: `${copy}group descriptors`, explain: (bytes) => describeDescriptors(fs, bytes, firstGroup) };
}

export function quickRoles(fs: Ext2FileSystem): (block: number) => string | undefined {
  const roles = rolesFromTable(fs);
  return (block) => systemBlock(fs, block)?.role ?? roles.get(block);
}

export function explainBlock(fs: Ext2FileSystem, block: number, bytes: Uint8Array): Detail[] {
  return (
    systemBlock(fs, block)?.explain(bytes) ?? describeFileBlock(fs, block, bytes, storedInodes(fs), describeEntries)
  );
}

function describeSuperblock(bytes: Uint8Array): Detail[] {
  const superblock = format.decodeSuperblock(bytes);
  return isRefusal(superblock) ? [{ label: superblock.refused }] : layoutOf(superblock);
}

function describeDescriptors(fs: Ext2FileSystem, bytes: Uint8Array, first: number): Detail[] {
  const length = Math.min(bytes.length / format.DESCRIPTOR_SIZE, fs.groups.length - first);
  return Array.from({ length }, (_, index) => ({
    label: `group ${first + index}`,
    description: summaryOf(format.decodeGroup(bytes, index * format.DESCRIPTOR_SIZE)),
  }));
}

function describeBitmap(bitmap: Uint8Array, noun: string, first: number, size: number): Detail[] {
  const runs: Detail[] = [];
  for (let start = 0, end = 0; start < size; start = end) {
    const inUse = format.testBit(bitmap, start);
    while (end < size && format.testBit(bitmap, end) === inUse) end++;
    runs.push({ label: range(noun, first + start, end - start), description: inUse ? 'in use' : 'free' });
  }
  return runs;
}

function describeInodes(fs: Ext2FileSystem, bytes: Uint8Array, first: number): Detail[] {
  const { inodeSize, inodes } = fs.superblock;
  return Array.from({ length: bytes.length / inodeSize }, (_, index) => {
    const label = `inode ${first + index}`;
    const inode = format.decodeInode(bytes, index * inodeSize);
    if (!format.isInUse(bytes, index * inodeSize, inodes))
      return { label, description: fs.isReserved(first + index) ? 'reserved' : 'free' };
    return {
      label,
      description: `${modeLetters(inode.mode)}, ${counted(inode.links, 'link')}, ${counted(inode.size, 'byte')}`,
      children: hasBlockMap(inode) && inode.size > 0 ? () => describeBlockMap(fs, inode.addresses) : undefined,
    };
  });
}

function hasBlockMap(inode: format.DiskInode): boolean {
  return hasContent(inode) && !format.isFastLink(inode);
}

function describeEntries(bytes: Uint8Array): Detail[] {
  const { starts, damagedAt } = format.entriesIn(bytes);
  const entries = starts.map((at) => {
    const { ino, name, length } = format.decodeEntry(bytes, at);
    return {
      label: printable(name),
      verbatim: true,
      description: `${ino === 0 ? 'unused' : `inode ${ino}`}, ${length} bytes from ${at}`,
    };
  });
  return damagedAt === undefined
    ? entries
    : [...entries, { label: 'A malformed entry', description: `at byte ${damagedAt}` }];
}

function* storedInodes({ superblock, groups, cache, dev }: Ext2FileSystem): Generator<StoredInode> {
  let bytes: Uint8Array = new Uint8Array();
  for (let ino = 1; ino <= superblock.inodes; ino++) {
    const { block, at } = format.inodePlace(superblock, groups, ino);
    if (at === 0) bytes = cache.peek(dev, block);
    const inode = format.isInUse(bytes, at, superblock.inodes) ? format.decodeInode(bytes, at) : undefined;
    if (inode && hasBlockMap(inode)) yield { ino, mode: inode.mode, addresses: inode.addresses };
  }
}
