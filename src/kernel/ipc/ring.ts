// How System V keeps what is in a pipe: in the direct blocks of an inode, used as a ring, through the buffer cache.
import { failed, type Errno } from '../../abi/errors';
import type { BlockFileSystem } from '../fs/blocks/block-file-system';
import type { Inode } from '../fs/inodes/inode';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Probe, Steps } from '../observe/probe';

export class Ring {
  readonly probe: Probe;
  readonly capacity: number;
  /** Where in the inode the next read begins. */
  start = 0;
  length = 0;

  constructor(
    fs: BlockFileSystem,
    readonly inode: Inode,
  ) {
    this.probe = fs.probe;
    this.capacity = fs.directBlocks * fs.blockSize;
  }

  /** Frees its blocks, once the pipe has been closed for good. */
  *discard(): Steps {
    const { inode } = this;
    yield* inode.lock.during(() => inode.fs.truncate(inode, 0));
  }
}

const values = { ino: integer, offset: integer, count: integer };
const WRAP = 'A pipe has no indirect blocks: after the last direct block it goes on in the first.';

/** For a caller that has just seen the inode unlocked, like the next. */
export const ringread = algorithm(
  {
    name: 'ringread',
    summary: "Takes bytes out of a System V pipe's blocks. The offset is the pipe's, and not the open file's.",
    table: 'pipes',
    values,
    listing: `
      algorithm ringread(pipe, count)
          lock the inode
          read at the read offset (readi)                    @read
          if that reached the end of the last direct block
              read the rest from the first (readi)           @wrap
          if the pipe is now empty
              put both offsets back to 0                     @reset
          unlock the inode
    `,
    situations: { wrap: WRAP, reset: 'A pipe that is read as fast as it is written keeps to its first block.' },
  },
  function* (trace, ring: Ring, count: number): Steps<Uint8Array | Errno> {
    const { inode, capacity } = ring;
    const bytes = new Uint8Array(Math.min(count, ring.length));
    inode.lock.take();
    if (trace?.enter({ ino: inode.ino, offset: ring.start, count: bytes.length })) yield;
    let error: Errno | undefined;
    for (let done = 0; done < bytes.length && !error;) {
      if (trace?.at(done === 0 ? 'read' : 'wrap', { offset: ring.start })) yield;
      const part = yield* inode.fs.read(inode, ring.start, Math.min(bytes.length - done, capacity - ring.start));
      if (failed(part)) error = part;
      else {
        bytes.set(part, done);
        done += part.length;
        ring.start = (ring.start + part.length) % capacity;
        ring.length -= part.length;
      }
    }
    if (ring.length === 0) {
      if (trace?.at('reset')) yield;
      ring.start = 0;
    }
    yield* inode.lock.release();
    return error ?? bytes;
  },
);

/** Takes no more bytes than there is room for. */
export const ringwrite = algorithm(
  {
    name: 'ringwrite',
    summary: "Puts bytes into a System V pipe's blocks, as delayed writes that seldom reach the disk.",
    table: 'pipes',
    values,
    listing: `
      algorithm ringwrite(pipe, bytes)
          lock the inode
          write after what is there (writei)                 @write
          if that reached the end of the last direct block
              write the rest in the first (writei)           @wrap
          count the bytes, and unlock the inode
    `,
    situations: { wrap: WRAP },
  },
  function* (trace, ring: Ring, bytes: Uint8Array): Steps<Errno | undefined> {
    const { inode, capacity } = ring;
    inode.lock.take();
    if (trace?.enter({ ino: inode.ino, count: bytes.length })) yield;
    let error: Errno | undefined;
    for (let done = 0; done < bytes.length && !error;) {
      const offset = (ring.start + ring.length + done) % capacity;
      if (trace?.at(done === 0 ? 'write' : 'wrap', { offset })) yield;
      const written = yield* inode.fs.write(inode, offset, bytes.subarray(done, done + capacity - offset));
      if (failed(written)) error = written;
      else done += written;
    }
    if (!error) ring.length += bytes.length;
    yield* inode.lock.release();
    return error;
  },
);
