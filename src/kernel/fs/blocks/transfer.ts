// Moves a file's bytes between the buffer cache and kernel memory. Both algorithms take the inode locked.
import { E, failed } from '../../../abi/errors';
import { bread, breada } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { bwrite } from '../../block/bwrite';
import { getblk } from '../../block/getblk';
import { writeRefusal } from '../../block/host-room';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import { inodeValue, type Inode } from '../inodes/inode';
import type { BlockFileSystem } from './block-file-system';
import { bdwriteFor, bmap, HOLE } from './bmap';

const values = { dev: integer, ino: integer, offset: integer, count: integer, block: integer, inode: inodeValue };

export const readi = algorithm(
  {
    name: 'readi',
    summary: 'Reads part of a file, a block at a time.',
    table: 'buffers',
    values,
    listing: `
      algorithm readi(inode, offset, count)
          while bytes are wanted and the file has more
              find the offset's block (bmap)                 @map
              if it is a hole
                  give zeros                                 @zeros
              else if reading ahead, and a block follows
                  find that one too (bmap)                   @map-next
                  read this and start that (breada)          @read-both
              else
                  read the block (bread)                     @read
              copy from the buffer, release it (brelse)      @copy
          return the bytes                                   @return
    `,
  },
  function* (trace, fs: BlockFileSystem, inode: Inode, start: number, count: number, readAhead: boolean) {
    if (trace?.enter({ dev: fs.dev, ino: inode.ino, offset: start, count, inode })) yield;
    const { cache, dev, blockSize } = fs;
    const bytes = cache.slab.take(Math.max(0, Math.min(count, inode.size - start)));
    for (let done = 0, length; done < bytes.length; done += length) {
      const offset = start + done;
      const within = offset % blockSize;
      const following = offset - within + blockSize;
      length = Math.min(blockSize - within, bytes.length - done);

      if (trace?.at('map', { offset })) yield;
      const block = yield* bmap(fs, inode, offset);
      if (failed(block)) return done > 0 ? bytes.subarray(0, done) : block;
      if (block === HOLE) {
        if (trace?.at('zeros')) yield;
        continue;
      }
      let ahead = HOLE;
      if (readAhead && following < inode.size) {
        if (trace?.at('map-next', { block })) yield;
        const next = yield* bmap(fs, inode, following);
        if (!failed(next)) ahead = next;
      }
      if (trace?.at(ahead === HOLE ? 'read' : 'read-both', { block })) yield;
      const buffer = yield* ahead === HOLE ? bread(cache, dev, block) : breada(cache, dev, block, ahead);
      if (failed(buffer)) return done > 0 ? bytes.subarray(0, done) : buffer;

      if (trace?.at('copy')) yield;
      bytes.set(length === blockSize ? buffer.data : buffer.data.subarray(within, within + length), done);
      yield* brelse(cache, buffer);
    }
    if (trace?.at('return')) yield;
    return bytes;
  },
);

export const writei = algorithm(
  {
    name: 'writei',
    summary: 'Writes part of a file, a block at a time.',
    table: 'buffers',
    values,
    listing: `
      algorithm writei(inode, offset, bytes)
          while bytes are left
              find or allocate the offset's block (bmap)     @map
              if all of the block is to be replaced
                  just take its buffer (getblk)              @whole-block
              else
                  read it first (bread)                      @part-block
              copy into the buffer
              if it is a regular file or a pipe
                  leave the write for later (bdwrite)        @delay
              else
                  write it now (bwrite)                      @write
              if the file has grown, raise its size
          return how many bytes were written                 @return
    `,
    situations: {
      'whole-block': 'None of the old contents will be left, so there is no need to read them.',
      'part-block': 'The rest of the block has to be kept, so even a write of one byte may read the disk.',
    },
  },
  function* (trace, fs: BlockFileSystem, inode: Inode, start: number, bytes: Uint8Array) {
    if (trace?.enter({ dev: fs.dev, ino: inode.ino, offset: start, count: bytes.length, inode })) yield;
    const { cache, dev, blockSize } = fs;
    const count = Math.min(bytes.length, fs.limits.fileSize - start);
    if (count <= 0) return E.EFBIG;
    const refusal = inode.isRegular ? writeRefusal(fs.inodes) : undefined;
    if (refusal) return refusal;
    for (let done = 0, length; done < count; done += length) {
      const offset = start + done;
      const within = offset % blockSize;
      length = Math.min(blockSize - within, count - done);

      if (trace?.at('map', { offset })) yield;
      const block = yield* bmap(fs, inode, offset, 'write');
      if (failed(block)) return done || block;
      if (trace?.at(length === blockSize ? 'whole-block' : 'part-block', { block })) yield;
      const buffer = yield* length === blockSize ? getblk(cache, dev, block) : bread(cache, dev, block);
      if (failed(buffer)) return done || buffer;

      buffer.data.set(length === bytes.length ? bytes : bytes.subarray(done, done + length), within);
      const isMetadata = inode.isDirectory || inode.isSymlink;
      if (trace?.at(isMetadata ? 'write' : 'delay')) yield;
      const error = isMetadata ? yield* bwrite(cache, buffer) : yield* bdwriteFor(fs, inode, buffer);
      if (failed(error)) return done || error;
      inode.size = Math.max(inode.size, offset + length);
      inode.markModified();
    }
    if (trace?.at('return')) yield;
    return count;
  },
);
