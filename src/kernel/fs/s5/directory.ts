// An s5 directory is a file of 16-byte entries. It is searched from its start, and never shrinks.
import { STAT } from '../../../abi/constants';
import { failed, type Errno } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import type { Steps } from '../../observe/probe';
import { bmap, HOLE } from '../blocks/bmap';
import type { ListedEntry, Slot } from '../file-system';
import type { Inode } from '../inodes/inode';
import type { S5FileSystem } from './file-system';
import { decodeEntry, encodeEntry, ENTRY_SIZE, entryHasName, entryIno, type DirectoryEntry } from './format';

export function* searchDirectory(fs: S5FileSystem, directory: Inode, name: string): Steps<Slot | Errno> {
  let firstEmpty: number | undefined;
  const found = yield* scan(fs, directory, 0, (bytes, at, offset) => {
    const ino = entryIno(bytes, at);
    if (ino === 0) firstEmpty ??= offset;
    return ino !== 0 && entryHasName(bytes, at, name) ? { ino, offset } : undefined;
  });
  return found ?? { ino: 0, offset: firstEmpty ?? endOf(directory) };
}

/** The entries of the first block from `start` on that has any. */
export function* listDirectory(fs: S5FileSystem, directory: Inode, start: number): Steps<ListedEntry[] | Errno> {
  const entries: ListedEntry[] = [];
  const ended = yield* scan(fs, directory, Math.ceil(start / ENTRY_SIZE) * ENTRY_SIZE, (bytes, at, offset) => {
    const { ino, name } = decodeEntry(bytes, at);
    // s5 entries have no type, but programs expect d_type, so it is looked up without disturbing the cache.
    if (ino !== 0) entries.push({ ino, name, type: fs.peekMode(ino) & STAT.S_IFMT, next: offset + ENTRY_SIZE });
    return at + ENTRY_SIZE === bytes.length && entries.length > 0 ? entries : undefined;
  });
  return failed(ended) ? ended : entries;
}

export function writeEntries(
  fs: S5FileSystem,
  directory: Inode,
  offset: number,
  entries: readonly DirectoryEntry[],
): Steps<Errno | undefined> {
  const bytes = new Uint8Array(entries.length * ENTRY_SIZE);
  entries.forEach((entry, index) => encodeEntry(entry, bytes, index * ENTRY_SIZE));
  return fs.writeMetadata(directory, offset, bytes);
}

function endOf(directory: Inode): number {
  return directory.size - (directory.size % ENTRY_SIZE);
}

/** Shows each entry to `visit`, until that returns something. */
function* scan<Found>(
  fs: S5FileSystem,
  directory: Inode,
  start: number,
  visit: (bytes: Uint8Array, at: number, offset: number) => Found | undefined,
): Steps<Found | Errno | undefined> {
  const end = endOf(directory);
  for (let offset = start; offset < end;) {
    const block = yield* bmap(fs, directory, offset);
    if (block === HOLE) return fs.damaged(`directory ${directory.ino} has a hole at byte ${offset}`);
    const buffer = failed(block) ? block : yield* bread(fs.cache, fs.dev, block);
    if (failed(buffer)) return buffer;
    let found: Found | undefined;
    for (let at = offset % fs.blockSize; at < fs.blockSize && offset < end && !found; at += ENTRY_SIZE) {
      found = visit(buffer.data, at, offset);
      offset += ENTRY_SIZE;
    }
    yield* brelse(fs.cache, buffer);
    if (found) return found;
  }
  return undefined;
}
