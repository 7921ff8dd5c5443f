// The pages of a file that is mapped or being executed. They belong to its inode, and read and write look at them
// first, so there is only ever one version of a byte.
//
// A page comes in, becomes dirty and is written back only under the inode's lock. A clean one may be stolen at any
// time. A page is writable in a process only while it is dirty.
import { PAGE_SHIFT, PAGE_SIZE } from '../../abi/address-space';
import { E, failed, type Errno } from '../../abi/errors';
import { BlockFileSystem } from '../fs/blocks/block-file-system';
import { bmap } from '../fs/blocks/bmap';
import { peekFile } from '../fs/blocks/inspect';
import { writei } from '../fs/blocks/transfer';
import { inodeValue, type BlockReader, type Inode, type MappedPages } from '../fs/inodes/inode';
import { iput } from '../fs/inodes/iput';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { MemoryObject } from './objects';
import { getpage, type Pager } from './pager';
import { keysBetween } from './regions';

const indexOf = (offset: number): number => Math.floor(offset / PAGE_SIZE);

export class FilePages extends MemoryObject implements MappedPages {
  /** The pages that are newer than the file's blocks. */
  readonly dirty = new Set<number>();

  private constructor(
    pager: Pager,
    readonly fs: BlockFileSystem,
    readonly inode: Inode,
  ) {
    super(pager);
    fs.inodes.hold(inode).pages = this;
  }

  /** Gives the caller a use of them; nothing unless it is a regular file on a disk. */
  static of(pager: Pager, inode: Inode): FilePages | undefined {
    const { fs, pages } = inode;
    if (pages instanceof FilePages) return pages.hold();
    return inode.isRegular && fs instanceof BlockFileSystem ? new FilePages(pager, fs, inode) : undefined;
  }

  get size(): number {
    return this.inode.size;
  }

  get title(): string {
    return this.inode.title;
  }

  get isText(): boolean {
    return this.regions.some(({ kind }) => kind === 'text');
  }

  get mayBeWritten(): boolean {
    return this.dirty.size > 0 || this.regions.some(({ shared, mayWrite }) => shared && mayWrite);
  }

  override get spareFrames(): number {
    return this.isText ? 0 : this.frames.size;
  }

  /** The caller must not have the inode locked if a page may be dirty. */
  override *release(): Steps {
    const { inode } = this;
    // Nobody will ever read a file that has no name and no other reference.
    while (this.uses === 1 && this.dirty.size > 0 && (inode.links > 0 || inode.count > 1)) {
      yield* inode.lock.during(() => this.writeBack());
    }
    yield* super.release();
  }

  override peek(index: number): Uint8Array {
    return super.peek(index) ?? peekFile(this.fs, this.inode, index * PAGE_SIZE, PAGE_SIZE);
  }

  *read(start: number, count: number, readBlocks: BlockReader): Steps<Uint8Array | Errno> {
    const bytes = new Uint8Array(Math.max(0, Math.min(count, this.size - start)));
    for (let done = 0; done < bytes.length;) {
      const within = (start + done) % PAGE_SIZE;
      const length = Math.min(PAGE_SIZE - within, bytes.length - done);
      const frame = this.frames.get(indexOf(start + done));
      const part =
        frame === undefined
          ? yield* readBlocks(start + done, length)
          : this.pager.frames.contents(frame).subarray(within, within + length);
      if (failed(part)) return done > 0 ? bytes.subarray(0, done) : part;
      bytes.set(part, done);
      done += part.length;
      if (part.length < length) return bytes.subarray(0, done);
    }
    return bytes;
  }

  *write(start: number, bytes: Uint8Array): Steps<number | Errno> {
    if (start > this.size) this.zeroPastEnd();
    const written = yield* writei(this.fs, this.inode, start, bytes);
    if (failed(written)) return written;
    for (const index of keysBetween(this.frames, indexOf(start), indexOf(start + written - 1) + 1)) {
      const from = index * PAGE_SIZE - start;
      const part = bytes.subarray(Math.max(from, 0), Math.min(from + PAGE_SIZE, written));
      this.pageToChange(index)?.set(part, Math.max(-from, 0));
    }
    return written;
  }

  *resize(resizeBlocks: Steps<Errno | undefined>): Steps<Errno | undefined> {
    const before = this.size;
    const error = yield* resizeBlocks;
    this.zeroPastEnd(Math.min(before, this.size));
    const kept = Math.ceil(this.size / PAGE_SIZE);
    // Even the private copies go, so that every use of a page past the end faults.
    for (const [space, part] of this.mappingsOf(kept, Infinity)) space.discard(part);
    for (const index of keysBetween(this.frames, kept, Infinity)) {
      this.dirty.delete(index);
      this.drop(index);
    }
    yield* this.pager.relieve();
    return error;
  }

  /** Passes the dirty pages of a range to the buffer cache. Takes the inode locked. */
  *writeBack(first = 0, end = Infinity): Steps<Errno | undefined> {
    let error: Errno | undefined;
    const chosen = keysBetween(this.frames, first, end).filter((index) => this.dirty.has(index));
    for (const index of chosen.sort((a, b) => a - b)) error = (yield* pageout(this, index)) ?? error;
    return error;
  }

  /** Gives a page its blocks now, while the process can still be told that there are none. Takes the inode locked. */
  *makeDirty(index: number): Steps<Errno | undefined> {
    const { fs, inode } = this;
    if (this.dirty.has(index)) return undefined;
    if (fs.readOnly) return E.EROFS;
    this.dirty.add(index);
    const end = Math.min((index + 1) * PAGE_SIZE, this.size);
    for (let offset = index * PAGE_SIZE; offset < end; offset += fs.blockSize) {
      const block = yield* bmap(fs, inode, offset, 'write');
      if (!failed(block)) continue;
      this.dirty.delete(index);
      return block;
    }
    inode.markModified();
    return undefined;
  }

  protected override *free(): Steps {
    this.inode.pages = undefined;
    yield* super.free();
    yield* iput(this.fs.inodes, this.inode);
  }

  /** A process can store past the end in the last page. That must never become part of the file. */
  private zeroPastEnd(size = this.size): void {
    this.pageToChange(indexOf(size))?.fill(0, size % PAGE_SIZE);
  }

  private pageToChange(index: number): Uint8Array | undefined {
    const frame = this.frames.get(index);
    return frame === undefined ? undefined : this.pager.frames.writable(frame);
  }
}

const values = { inode: inodeValue, offset: integer, frame: integer };

/** Takes the inode unlocked. Afterwards the file has the page, unless it has become too short for that. */
export const pagein = algorithm(
  {
    name: 'pagein',
    summary: 'Reads a page of a mapped file or of a program into a frame, which then belongs to the inode.',
    table: 'regions',
    values,
    listing: `
      algorithm pagein(inode, offset)
          take a frame (getpage)                             @get
          lock the inode
          if another process has read the page meanwhile
              give the frame back                            @raced
          else
              read the page's blocks into it (readi)         @read
              zero what lies past the end of the file
          unlock the inode                                   @unlock
    `,
    situations: { raced: 'Two processes faulted on the same page, and it must be in one frame only.' },
  },
  function* (trace, file: FilePages, index: number, readAhead: boolean): Steps<Errno | undefined> {
    const { pager, inode, fs } = file;
    const offset = index * PAGE_SIZE;
    if (trace?.enter({ inode, offset })) yield;
    if (trace?.at('get')) yield;
    const frame = yield* getpage(pager);
    if (frame === undefined) return E.ENOMEM;
    yield* pager.receiving(inode.lock.acquire());
    let error: Errno | undefined;
    if (file.frames.has(index) || offset >= inode.size) {
      if (trace?.at('raced')) yield;
    } else {
      if (trace?.at('read', { frame })) yield;
      const bytes = yield* pager.receiving(fs.read(inode, offset, PAGE_SIZE, readAhead));
      if (failed(bytes) || bytes.length < Math.min(PAGE_SIZE, inode.size - offset)) {
        error = E.EIO;
      } else {
        pager.frames.fill(frame, bytes);
        file.frames.set(index, pager.frames.share(frame));
      }
    }
    pager.release(frame);
    if (trace?.at('unlock')) yield;
    yield* inode.lock.release();
    return error;
  },
);

/** Takes the inode locked. If the disk refuses the page, its changes are lost once it is stolen. */
export const pageout = algorithm(
  {
    name: 'pageout',
    summary: "Copies a dirty page of a mapped file to the file's blocks in the buffer cache.",
    table: 'regions',
    values,
    listing: `
      algorithm pageout(inode, offset)
          make the page read-only wherever it is mapped      @protect
          mark it clean: the next store will fault again
          write as much as lies within the file (writei)     @write
    `,
  },
  function* (trace, file: FilePages, index: number) {
    const { inode, fs } = file;
    const offset = index * PAGE_SIZE;
    if (trace?.enter({ inode, offset, frame: file.frames.get(index) })) yield;
    if (trace?.at('protect')) yield;
    for (const [space, { shared, start }] of file.mappingsOf(index, index + 1)) {
      if (shared) space.writeProtect(start >> PAGE_SHIFT);
    }
    file.dirty.delete(index);
    const bytes = file.peek(index).slice(0, inode.size - offset);
    if (trace?.at('write')) yield;
    const written = yield* writei(fs, inode, offset, bytes);
    if (written === bytes.length) return undefined;
    fs.device.lostWrite = true;
    return E.EIO;
  },
);

/** For sync. */
export function* writeBackMappedFiles({ objects }: Pager): Steps {
  for (const file of [...objects]) {
    if (!(file instanceof FilePages) || !objects.has(file) || file.dirty.size === 0) continue;
    yield* file.hold().inode.lock.during(() => file.writeBack());
    yield* file.release();
  }
}
