// An ext2 directory is a file of entries of many lengths, none of which crosses a block. An entry never moves, so an
// offset stays good while others come and go. Every change is on the disk before its caller goes on.
import { INODE_FLAGS, STAT } from '../../../abi/constants';
import { E, failed, type Errno } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import type { Buffer } from '../../block/buffer';
import { bwrite } from '../../block/bwrite';
import { algorithm } from '../../observe/algorithm';
import { guestText, integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { bmap, HOLE } from '../blocks/bmap';
import type { ListedEntry, Place } from '../file-system';
import { type Inode, inodeValue } from '../inodes/inode';
import type { Ext2FileSystem } from './file-system';
import * as format from './format';

const values = { dev: integer, name: guestText, offset: integer, ino: integer, directory: inodeValue };

/** A busy buffer, and where each of its entries starts. All of them are sound. */
interface EntryBlock {
  readonly buffer: Buffer;
  readonly starts: readonly number[];
}

export const findEntry = algorithm(
  {
    name: 'ext2_find_entry',
    summary:
      'Searches a directory for a name, from its start, and notes on the way where one of that length would fit.',
    table: 'buffers',
    values,
    listing: `
      algorithm ext2_find_entry(directory, name)
          for each block of the directory (bmap, bread)      @read
              follow the entries by their lengths
              if one has the name
                  return its inode number                    @found
              note the first with room for the name after it
          return "not there", and that room                  @absent
    `,
    situations: {
      found: 'Only names of the same length need to be compared.',
      absent: 'A name is known to be missing only when every block of the directory has been read.',
    },
  },
  function* (trace, fs: Ext2FileSystem, directory: Inode, name: string) {
    if (trace?.enter({ dev: fs.dev, name, directory })) yield;
    let room: number | undefined;
    for (let offset = 0; offset < directory.size; offset += fs.blockSize) {
      if (trace?.at('read', { offset })) yield;
      const block = yield* readEntries(fs, directory, offset);
      if (failed(block)) return block;
      const { data } = block.buffer;
      const at = block.starts.find(
        (start) => format.entryHasName(data, start, name) && format.entryIno(data, start) !== 0,
      );
      const found = at !== undefined && { ino: format.entryIno(data, at), offset: offset + at };
      if (room === undefined && roomIn(block, name) !== undefined) room = offset;
      if (found && trace?.at('found', found)) yield;
      yield* brelse(fs.cache, block.buffer);
      if (found) return found;
    }
    if (trace?.at('absent')) yield;
    return { ino: 0, offset: room ?? directory.size };
  },
);

export const addEntry = algorithm(
  {
    name: 'ext2_add_entry',
    summary: 'Puts a new name in the first room that is large enough.',
    table: 'buffers',
    values,
    listing: `
      algorithm ext2_add_entry(directory, name, inode)
          read the block in which the search saw room        @read
          if the room is an unused entry
              take it over                                   @reuse
          else if it is the slack after another entry
              shorten that entry, and start the new one      @split
          else, if no block has room
              add a block that holds only the entry (writei) @grow
          write the block, and wait (bwrite)                 @write
    `,
    situations: {
      reuse: 'The first entry of a block was removed, and its whole length is free.',
      split: 'An entry is as long as the way to the next, so free room always hangs at the end of some entry.',
      grow: 'No entry may cross from one block into the next, so a directory grows by whole blocks.',
    },
  },
  function* (trace, fs: Ext2FileSystem, { directory, name, offset: seen }: Place, inode: Inode) {
    if (trace?.enter({ dev: fs.dev, name, ino: inode.ino, directory })) yield;
    const refusal = yield* prepareChange(fs, directory);
    if (refusal) return refusal;
    const entry = { ino: inode.ino, name, type: storedType(fs, inode.type) };
    // The directory may have changed since the search, if the caller works on two names.
    for (let offset = blockStart(fs, seen); offset < directory.size; offset += fs.blockSize) {
      if (trace?.at('read', { offset })) yield;
      const block = yield* readEntries(fs, directory, offset);
      if (failed(block)) return block;
      const at = roomIn(block, name);
      if (at === undefined) {
        yield* brelse(fs.cache, block.buffer);
        continue;
      }
      const { data } = block.buffer;
      const [length, used] = [format.entryLength(data, at), format.entryUse(data, at)];
      if (trace?.at(used === 0 ? 'reuse' : 'split', { offset: offset + at + used })) yield;
      format.setEntryLength(data, at, used);
      format.encodeEntry({ ...entry, length: length - used }, data, at + used);
      if (trace?.at('write')) yield;
      return yield* writeEntries(fs, directory, block);
    }
    if (trace?.at('grow', { offset: directory.size })) yield;
    return yield* fs.writeMetadata(directory, directory.size, format.packEntries([entry], fs.blockSize));
  },
);

export const deleteEntry = algorithm(
  {
    name: 'ext2_delete_entry',
    summary: 'Takes a name out of a directory. Its bytes stay in the block until they are needed.',
    table: 'buffers',
    values,
    listing: `
      algorithm ext2_delete_entry(directory, entry)
          read the entry's block (bmap, bread)               @read
          if it is the first in the block
              set its inode number to 0                      @first
          else
              add its length to that of the one before       @merge
          write the block, and wait (bwrite)                 @write
    `,
    situations: {
      first: 'There is no entry before it to take over its room, so it stays, unused.',
      merge: 'The entry before it now reaches over it, so no search will see it.',
    },
  },
  function* (trace, fs: Ext2FileSystem, place: Place) {
    const { directory, name, ino, offset } = place;
    if (trace?.enter({ dev: fs.dev, name, ino, offset, directory })) yield;
    if (trace?.at('read')) yield;
    const block = yield* readForChange(fs, place);
    if (failed(block)) return block;
    const { data } = block.buffer;
    const at = offset % fs.blockSize;
    const before = block.starts.findLast((start) => start < at);
    if (trace?.at(before === undefined ? 'first' : 'merge')) yield;
    if (before !== undefined) format.setEntryLength(data, before, at - before + format.entryLength(data, at));
    format.setEntryIno(data, at, 0);
    if (trace?.at('write')) yield;
    return yield* writeEntries(fs, directory, block);
  },
);

export function* replaceEntry(fs: Ext2FileSystem, place: Place, inode: Inode): Steps<Errno | undefined> {
  const block = yield* readForChange(fs, place);
  if (failed(block)) return block;
  format.setEntryIno(block.buffer.data, place.offset % fs.blockSize, inode.ino);
  format.setEntryType(block.buffer.data, place.offset % fs.blockSize, storedType(fs, inode.type));
  return yield* writeEntries(fs, place.directory, block);
}

export function startDirectory(fs: Ext2FileSystem, directory: Inode, parent: Inode): Steps<Errno | undefined> {
  const type = storedType(fs, STAT.S_IFDIR);
  const dots = [
    { ino: directory.ino, name: '.', type },
    { ino: parent.ino, name: '..', type },
  ];
  return fs.writeMetadata(directory, 0, format.packEntries(dots, fs.blockSize));
}

/** The entries of the first block from `start` on that has any. `start` need not be an entry's any longer. */
export function* listDirectory(fs: Ext2FileSystem, directory: Inode, start: number): Steps<ListedEntry[] | Errno> {
  const entries: ListedEntry[] = [];
  for (let offset = blockStart(fs, start); offset < directory.size && entries.length === 0; offset += fs.blockSize) {
    const block = yield* readEntries(fs, directory, offset);
    if (failed(block)) return block;
    for (const at of block.starts) {
      const { ino, name, type, length } = format.decodeEntry(block.buffer.data, at);
      if (ino === 0 || offset + at < start) continue;
      entries.push({
        ino,
        name,
        type: type === 0 || type === STAT.S_IFMT ? fs.peekType(ino) : type,
        next: offset + at + length,
      });
    }
    yield* brelse(fs.cache, block.buffer);
  }
  return entries;
}

function blockStart({ blockSize }: Ext2FileSystem, offset: number): number {
  return offset - (offset % blockSize);
}

function storedType({ superblock }: Ext2FileSystem, type: number): number {
  return format.hasEntryTypes(superblock) ? type : 0;
}

/** The first entry that has room for another, of this name, within its length. */
function roomIn({ buffer: { data }, starts }: EntryBlock, name: string): number | undefined {
  const needed = format.entrySize(name.length);
  return starts.find((at) => format.entryLength(data, at) - format.entryUse(data, at) >= needed);
}

function* readEntries(fs: Ext2FileSystem, directory: Inode, offset: number): Steps<EntryBlock | Errno> {
  const block = yield* bmap(fs, directory, offset);
  if (block === HOLE) return fs.damaged(`directory ${directory.ino} has a hole at byte ${offset}`);
  const buffer = failed(block) ? block : yield* bread(fs.cache, fs.dev, block);
  if (failed(buffer)) return buffer;
  const { starts, damagedAt } = format.entriesIn(buffer.data);
  if (damagedAt === undefined) return { buffer, starts };
  yield* brelse(fs.cache, buffer);
  return fs.damaged(`directory ${directory.ino} has a malformed entry at byte ${offset + damagedAt}`);
}

/** We keep no hashed index, so the mark that says there is one must leave the disk before the index goes stale. */
function* prepareChange(fs: Ext2FileSystem, directory: Inode): Steps<Errno | undefined> {
  if (fs.readOnly) return E.EROFS;
  if (!(directory.flags & INODE_FLAGS.FS_INDEX_FL)) return undefined;
  directory.flags &= ~INODE_FLAGS.FS_INDEX_FL;
  return yield* fs.writeInode(directory, 'sync');
}

function* readForChange(fs: Ext2FileSystem, { directory, offset }: Place): Steps<EntryBlock | Errno> {
  const block = (yield* prepareChange(fs, directory)) ?? (yield* readEntries(fs, directory, blockStart(fs, offset)));
  if (failed(block) || block.starts.includes(offset % fs.blockSize)) return block;
  yield* brelse(fs.cache, block.buffer);
  return fs.damaged(`directory ${directory.ino} has lost its entry at byte ${offset}`);
}

function writeEntries(fs: Ext2FileSystem, directory: Inode, { buffer }: EntryBlock): Steps<Errno | undefined> {
  directory.markModified();
  return bwrite(fs.cache, buffer);
}
