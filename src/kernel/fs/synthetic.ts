import { E, type Errno } from '../../abi/errors';
import { atOnce, type Steps } from '../observe/probe';
import type { Detail } from '../observe/table';
import type { Refusal } from './bytes';
import { FileSystem, type Limits, type ListedEntry, type Slot, type Usage } from './file-system';
import type { Inode } from './inodes/inode';

const LIMITS: Limits = Object.freeze({ nameLength: 255, links: 1, fileSize: 0, symlinkLength: 0, id: 0xfffffffe });

/** A file system with no disk behind it. It refuses whatever a subclass does not offer. */
export abstract class SyntheticFileSystem extends FileSystem {
  readonly rootIno: number = 1;
  readonly blockSize: number = 4096;
  readonly limits = LIMITS;
  readonly cachesInodes = false;

  hasInode(ino: number): boolean {
    return ino > 0;
  }

  isReserved(): boolean {
    return true;
  }

  writeInode(inode: Inode): Steps<Errno | undefined> {
    inode.changed = false;
    return atOnce(undefined);
  }

  allocateInode(): Steps<Inode | Errno> {
    return atOnce(E.EPERM);
  }

  freeInode(): Steps {
    return atOnce(undefined);
  }

  read(_inode: Inode, _offset: number, _count: number): Steps<Uint8Array | Errno> {
    return atOnce(E.EINVAL);
  }

  write(_inode: Inode, _offset: number, _bytes: Uint8Array): Steps<number | Errno> {
    return atOnce(E.EINVAL);
  }

  truncate(): Steps<Errno | undefined> {
    return atOnce(E.EINVAL);
  }

  flushFile(): Steps<Errno | undefined> {
    return atOnce(E.EINVAL);
  }

  readLink(_inode: Inode): Steps<string | Errno> {
    return atOnce(E.EINVAL);
  }

  writeLink(): Steps<Errno | undefined> {
    return atOnce(E.EPERM);
  }

  search(_directory: Inode, _name: string): Steps<Slot | Errno> {
    return atOnce(E.ENOTDIR);
  }

  list(_directory: Inode, _offset: number): Steps<ListedEntry[] | Errno> {
    return atOnce(E.ENOTDIR);
  }

  setEntry(): Steps<Errno | undefined> {
    return atOnce(E.EPERM);
  }

  removeEntry(): Steps<Errno | undefined> {
    return atOnce(E.EPERM);
  }

  startDirectory(): Steps<Errno | undefined> {
    return atOnce(E.EPERM);
  }

  writeState(): Steps {
    return atOnce(undefined);
  }

  remount(_readOnly: boolean, _options: string): Steps<Refusal | undefined> {
    return atOnce(undefined);
  }

  unmount(): Steps {
    return atOnce(undefined);
  }

  usage(): Usage {
    return { blocks: 0, freeBlocks: 0, inodes: 0, freeInodes: 0 };
  }

  sectorsOf(): number {
    return 0;
  }

  spaceOf(): number {
    return 0;
  }

  describe(): Detail[] {
    return [];
  }

  describeInode(): Detail[] {
    return [];
  }
}
