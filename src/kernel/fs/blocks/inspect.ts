// Looks at block maps without touching the buffer cache.
import { STAT } from '../../../abi/constants';
import { printable } from '../../../abi/text';
import type { Detail } from '../../observe/table';
import { readUint32 } from '../bytes';
import type { Inode } from '../inodes/inode';
import type { BlockFileSystem } from './block-file-system';
import {
  LEVELS,
  POINTER_SIZE,
  pointersIn,
  routeTo,
  spanOf,
  subtreeOfEntry,
  subtreeOfSlot,
  type Subtree,
} from './geometry';

export interface MappedBlock extends Subtree {
  readonly block: number;
}

/** Every block of a file, indirect ones included; each once, however a damaged map may loop. */
export function* blocksOf(fs: BlockFileSystem, addresses: readonly number[]): Generator<MappedBlock> {
  const seen = new Set<number>();
  const waiting = slotsOf(fs, addresses);
  for (const mapped of waiting) {
    if (seen.has(mapped.block) || !fs.isDataBlock(mapped.block)) continue;
    seen.add(mapped.block);
    yield mapped;
    if (mapped.depth > 0) waiting.push(...entriesOf(fs, mapped));
  }
}

/** Whole blocks of a file, with zeros for its holes and for what lies past its end. */
export function peekFile(fs: BlockFileSystem, { addresses, size }: Inode, start: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let offset = start; offset < Math.min(start + length, size); offset += fs.blockSize) {
    const { slot, entries } = routeTo(fs, offset / fs.blockSize);
    const follow = (block: number, entry: number): number =>
      fs.isDataBlock(block) ? readUint32(fs.cache.peek(fs.dev, block), entry * POINTER_SIZE) : 0;
    const block = entries.reduce(follow, addresses[slot]);
    if (fs.isDataBlock(block)) bytes.set(fs.cache.peek(fs.dev, block).subarray(0, size - offset), offset - start);
  }
  return bytes;
}

export function describeBlockMap(fs: BlockFileSystem, addresses: readonly number[]): Detail[] {
  return slotsOf(fs, addresses).map((mapped) => describeMapped(fs, mapped));
}

/** An inode with a block map, as its block of the disk has it. */
export type StoredInode = Pick<Inode, 'ino' | 'mode' | 'addresses'>;

/** Searches every file for a block, taking an inode from the table where it is there, since that copy may be newer. */
export function describeFileBlock(
  fs: BlockFileSystem,
  block: number,
  bytes: Uint8Array,
  stored: Iterable<StoredInode>,
  describeEntries: (bytes: Uint8Array) => Detail[],
): Detail[] {
  for (const onDisk of stored) {
    const cached = fs.inodes.find(fs, onDisk.ino);
    const { ino, mode, addresses } = cached ?? onDisk;
    for (const mapped of blocksOf(fs, addresses)) {
      if (mapped.block !== block) continue;
      if (mapped.depth > 0) return describePointers(bytes);
      if ((mode & STAT.S_IFMT) === STAT.S_IFDIR) return describeEntries(bytes);
      return [
        { label: roleIn({ ino, path: cached?.path, isDirectory: false }, 0), description: `logical ${mapped.first}` },
      ];
    }
  }
  return [{ label: 'No file has this block' }];
}

function describePointers(bytes: Uint8Array): Detail[] {
  return pointersIn(bytes).flatMap((block, entry) =>
    block === 0 ? [] : { label: `entry ${entry}`, description: `block ${block}` },
  );
}

/** What the blocks are that the inodes in the table point to directly. */
export function rolesFromTable(fs: BlockFileSystem): Map<number, string> {
  const roles = new Map<number, string>();
  for (const inode of fs.inodes.on(fs)) {
    for (const { block, depth } of slotsOf(fs, inode.addresses)) roles.set(block, roleIn(inode, depth));
  }
  return roles;
}

function roleIn(file: Pick<Inode, 'ino' | 'path' | 'isDirectory'>, depth: number): string {
  const name = file.path === undefined ? `inode ${file.ino}` : printable(file.path);
  return depth > 0 ? `indirect block of ${name}` : file.isDirectory ? `directory ${name}` : `data of ${name}`;
}

function slotsOf(fs: BlockFileSystem, addresses: readonly number[]): MappedBlock[] {
  return addresses.flatMap((block, slot) => (block === 0 ? [] : { block, ...subtreeOfSlot(fs, slot) }));
}

function entriesOf(fs: BlockFileSystem, indirect: MappedBlock): MappedBlock[] {
  return pointersIn(fs.cache.peek(fs.dev, indirect.block)).flatMap((block, entry) =>
    block === 0 ? [] : { block, ...subtreeOfEntry(fs, indirect, entry) },
  );
}

function describeMapped(fs: BlockFileSystem, mapped: MappedBlock): Detail {
  const { block, depth, first } = mapped;
  if (depth === 0) return { label: `logical ${first}`, description: `block ${block}` };
  return {
    label: `${LEVELS[depth]} indirect`,
    description: `block ${block}, for logical ${first} to ${first + spanOf(fs, depth) - 1}`,
    children: () => entriesOf(fs, mapped).map((entry) => describeMapped(fs, entry)),
  };
}
