// Reads the files of a disk without a kernel, and without changing it. Damage gives wrong contents, never a failure.
import { STAT } from '../../../abi/constants';
import { textOfBytes } from '../../../abi/text';
import { type BlockSource, Storage } from '../../../hardware/storage';
import { isRefusal, type Refusal } from '../bytes';
import { hasContent, type InodeRecord, isDevice, isDirectory, typeOf } from '../inode-record';
import { readContent, walkBlocks } from './content';
import { type BlockRun, mapDisk } from './disk-map';
import { openRawVolume } from './formats';
import { namesOf } from './plan';
import { type Entry, type RawVolume, ROOT_INO, type Shape, type VolumeState } from './raw-volume';

export type VolumeSummary = Pick<Shape, 'type' | 'blockSize' | 'blocks' | 'inodes'> & VolumeState;

export interface FileStatus extends InodeRecord {
  ino: number;
  rdev: number;
}

export function openVolume(source: BlockSource): Volume | Refusal {
  const raw = openRawVolume(Storage.over(source));
  return isRefusal(raw) ? raw : new Volume(raw);
}

/** Names and paths are guest text. An inode number must be one that `lookup`, `list` or `diskMap` gave. */
export class Volume {
  constructor(private readonly raw: RawVolume) {}

  summary(): VolumeSummary {
    const { type, blockSize, blocks, inodes } = this.raw.shape;
    return { type, blockSize, blocks, inodes, ...this.raw.state() };
  }

  /** The inode at a path. Symbolic links are not followed. */
  lookup(path: string): number | undefined {
    let ino: number | undefined = ROOT_INO;
    for (const name of namesOf(path)) {
      ino = this.list(ino).find((entry) => entry.name === name)?.ino;
      if (ino === undefined) break;
    }
    return ino;
  }

  stat(ino: number): FileStatus {
    const inode = this.raw.readInode(ino);
    const { mode, links, uid, gid, size, addresses, atime, mtime, ctime } = inode;
    const rdev = isDevice(inode) ? this.raw.device(inode) : 0;
    return { ino, mode, links, uid, gid, size, addresses, atime, mtime, ctime, rdev };
  }

  /** A directory's entries in their order on the disk, with "." and "..". */
  list(ino: number): Entry[] {
    const { raw } = this;
    const { blockSize, blocks, inodes } = raw.shape;
    const inode = raw.readInode(ino);
    if (!isDirectory(inode)) return [];
    const entries: Entry[] = [];
    const seen = new Set<number>();
    walkBlocks(raw, inode, (block, level, logical) => {
      const left = inode.size - logical * blockSize;
      if (left <= 0 || block >= blocks || seen.has(block)) return false;
      seen.add(block);
      if (level === 0) entries.push(...raw.decodeDirectoryBlock(raw.readBlock(block).subarray(0, left)).entries);
      return true;
    });
    return entries.filter((entry) => entry.ino <= inodes);
  }

  /** Gives less than `length` only at the end of the file. A size may be huge, so ask for what you can hold. */
  read(ino: number, offset: number, length: number): Uint8Array {
    const inode = this.raw.readInode(ino);
    return hasContent(inode) ? readContent(this.raw, inode, offset, length) : new Uint8Array();
  }

  readLink(ino: number): string | undefined {
    if (typeOf(this.raw.readInode(ino)) !== STAT.S_IFLNK) return undefined;
    return textOfBytes(this.read(ino, 0, this.raw.shape.maxTarget));
  }

  readBlock(block: number): Uint8Array {
    return this.raw.readBlock(block);
  }

  /** Every name from the root down, a directory before what is in it. */
  *walk(): Generator<{ path: string; status: FileStatus }> {
    const entered = new Set<number>();
    const pending = [{ path: '', ino: ROOT_INO }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { path, ino } = next;
      const status = this.stat(ino);
      yield { path: path || '/', status };
      if (!isDirectory(status) || entered.has(ino)) continue;
      entered.add(ino);
      for (const entry of this.list(ino).reverse()) {
        if (entry.name !== '.' && entry.name !== '..') pending.push({ path: `${path}/${entry.name}`, ino: entry.ino });
      }
    }
  }

  /** What each block is used for, as runs that cover the disk in order. */
  diskMap(): BlockRun[] {
    return mapDisk(this.raw);
  }
}
