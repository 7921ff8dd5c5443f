// Reads every directory into memory, keeping the entries that make sense, and writes back one that has changed.
import { STAT } from '../../../../abi/constants';
import { quoted } from '../../../../abi/text';
import { type InodeRecord, isDirectory, typeOf } from '../../inode-record';
import type { Census } from '../census';
import { blocksNeeded, blocksOf, walkBlocks, writeContent } from '../content';
import { dots, type Entry } from '../raw-volume';
import type { FindingKind, Report } from './findings';

export interface Directory {
  readonly ino: number;
  readonly inode: InodeRecord;
  /** Without "." and "..". */
  readonly entries: Map<string, Entry>;
  /** What "." and ".." name, if they stand in their places. */
  self?: number;
  parent?: number;
  changed: boolean;
}

export function readDirectories(census: Census, report: Report): Map<number, Directory> {
  const directories = new Map<number, Directory>();
  for (const [ino, inode] of census.inodes) {
    if (!isDirectory(inode) || !census.volume.isOrdinary(ino)) continue;
    const directory: Directory = { ino, inode, entries: new Map(), changed: false };
    new DirectoryReader(census, directory, report).read();
    directories.set(ino, directory);
  }
  return directories;
}

class DirectoryReader {
  private position = 0;

  constructor(
    private readonly census: Census,
    private readonly directory: Directory,
    private readonly report: Report,
  ) {}

  read(): void {
    const { volume } = this.census;
    const { blockSize, directoryUnit } = volume.shape;
    const { size } = this.directory.inode;
    const blocks: number[] = [];
    let end = 0;
    walkBlocks(volume, this.directory.inode, (block, level, logical) => {
      if (level === 0) end = (logical + 1) * blockSize;
      if (level === 0) blocks.push(block);
      return true;
    });
    const sizeFits = size % directoryUnit === 0 && size <= end && size > end - blockSize;
    if (!sizeFits)
      this.complain('wrong-directory-size', `is a directory of size ${size} whose blocks end at byte ${end}`);
    else if (blocks.length * blockSize < end) this.complain('wrong-directory-size', 'is a directory with a hole in it');

    blocks.forEach((block, index) => {
      const length = sizeFits && index === blocks.length - 1 ? size - (end - blockSize) : blockSize;
      const { entries, damagedAt } = volume.decodeDirectoryBlock(volume.readBlock(block).subarray(0, length));
      for (const entry of entries) this.take(entry);
      // A crash while the directory grew may leave a block of zeros past its size.
      if (damagedAt !== undefined && index * blockSize < size)
        this.complain('bad-entry', `has a malformed entry at byte ${damagedAt} of block ${block}`);
    });
  }

  private take(entry: Entry): void {
    const { directory } = this;
    const position = this.position++;
    if ((position === 0 && entry.name === '.') || (position <= 1 && entry.name === '..')) {
      directory[entry.name === '.' ? 'self' : 'parent'] = entry.ino;
      this.checkType(entry, STAT.S_IFDIR);
    } else if (this.isSound(entry)) {
      directory.entries.set(entry.name, entry);
    }
  }

  private isSound(entry: Entry): boolean {
    const { name, ino } = entry;
    const inode = this.census.inodes.get(ino);
    const reject = (kind: FindingKind, fault: string): false => {
      this.complain(kind, `has an entry ${quoted(name)} ${fault}`);
      return false;
    };
    if (/^\.{0,2}$|[/\0]/.test(name)) return reject('bad-entry', 'whose name no file may have');
    if (!this.census.volume.isOrdinary(ino))
      return reject('entry-out-of-range', `for inode ${ino}, which no file can have`);
    if (!inode) return reject('entry-to-free-inode', `for inode ${ino}, which is free`);
    if (this.directory.entries.has(name)) return reject('bad-entry', 'twice');
    this.checkType(entry, typeOf(inode));
    return true;
  }

  private checkType(entry: Entry, type: number): void {
    if (entry.type !== undefined && entry.type !== type) {
      this.complain(
        'wrong-entry-type',
        `has an entry ${quoted(entry.name)} whose type is not that of inode ${entry.ino}`,
      );
    }
    entry.type = type;
  }

  private complain(kind: FindingKind, predicate: string): void {
    this.report.addForInode(kind, this.directory.ino, predicate);
    this.directory.changed = true;
  }
}

/** False, with nothing changed, if there is no room. */
export function writeDirectory(census: Census, { ino, inode, entries, parent = ino }: Directory): boolean {
  const { volume } = census;
  const content = volume.encodeDirectory([...dots(ino, parent), ...entries.values()]);
  const held = blocksOf(volume, ino, inode);
  if (blocksNeeded(volume.shape, content.length) > census.freeBlocks + held.length) return false;
  for (const block of held) census.release(block);
  writeContent(census, ino, inode, content);
  volume.writeInode(ino, inode);
  return true;
}
