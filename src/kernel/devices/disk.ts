// /dev/dskN: a whole disk as one long file, through the buffer cache. It shares its buffers with a file system that is
// mounted there, but not that one's in-core inodes and superblock.
import { FCNTL, IOCTL } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { encodeScalars } from '../../abi/layout';
import { SECTOR_SIZE, type Direction } from '../../hardware/disk';
import { bread } from '../block/bread';
import { brelse } from '../block/brelse';
import { bdwrite, bflush, bwrite } from '../block/bwrite';
import type { BufferCache } from '../block/cache';
import type { BlockDevice } from '../block/device';
import { getblk } from '../block/getblk';
import { writeRefusal } from '../block/host-room';
import { PIPE_DEVICE, type Driver } from '../fs/files/devices';
import type { Channel, OpenFile } from '../fs/files/open-file';
import type { MountTable } from '../fs/mounts/mount-table';
import type { UserMemory } from '../memory/user-memory';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import { atOnce, type Probe, type Steps } from '../observe/probe';

export const DISK_MAJOR = 0;

export class DiskDriver implements Driver {
  constructor(
    readonly cache: BufferCache,
    readonly mounts: MountTable,
  ) {}

  /** The pipe device is the kernel's own. */
  unit(minor: number): BlockDevice | undefined {
    return minor === PIPE_DEVICE ? undefined : this.cache.devices.get(minor);
  }

  open(minor: number): Steps<Channel | Errno> {
    const device = this.unit(minor);
    return atOnce(device ? new CachedDisk(this, device) : E.ENXIO);
  }
}

/** What the two ways to a disk share. */
export abstract class DiskChannel implements Channel {
  readonly seekable = true;
  readonly probe: Probe;

  constructor(
    readonly driver: DiskDriver,
    readonly device: BlockDevice,
  ) {
    this.probe = driver.cache.probe;
  }

  abstract get size(): number;
  /** Moves bytes that lie within the disk, and returns how many if it could move any. */
  protected abstract transfer(
    direction: Direction,
    offset: number,
    bytes: Uint8Array,
    file: OpenFile,
  ): Steps<number | Errno>;

  *read(file: OpenFile, count: number, offset: number): Steps<Uint8Array | Errno> {
    const bytes = new Uint8Array(Math.max(0, Math.min(count, this.size - offset)));
    const done = bytes.length === 0 ? 0 : yield* this.transfer('reading', offset, bytes, file);
    return failed(done) ? done : bytes.subarray(0, done);
  }

  *write(file: OpenFile, bytes: Uint8Array, offset: number): Steps<number | Errno> {
    const room = this.size - offset;
    const refusal = room <= 0 ? E.ENOSPC : writeRefusal(this.driver.mounts.inodes);
    if (refusal) return refusal;
    this.distrustNames();
    const written = yield* this.transfer('writing', offset, bytes.subarray(0, room), file);
    // The disk may have been mounted meanwhile.
    this.distrustNames();
    return written;
  }

  private distrustNames(): void {
    const fs = this.driver.mounts.on(this.device.dev);
    fs?.inodes.dentries.distrust(fs);
  }

  *ioctl(request: number, memory: UserMemory, argument: number): Steps<number | Errno> {
    if (request !== IOCTL.BLKGETSIZE64 && request !== IOCTL.BLKSSZGET) return E.ENOTTY;
    const answer = request === IOCTL.BLKSSZGET ? encodeScalars('int', SECTOR_SIZE) : encodeScalars('size_t', this.size);
    return (yield* memory.copyOut(argument, answer)) ?? 0;
  }
}

class CachedDisk extends DiskChannel {
  get size(): number {
    return this.device.blocks * this.device.blockSize;
  }

  protected transfer(direction: Direction, offset: number, bytes: Uint8Array, file: OpenFile): Steps<number | Errno> {
    return blockio(this, direction, offset, bytes, (file.flags & FCNTL.O_DSYNC) !== 0);
  }

  *flush(): Steps<Errno | undefined> {
    const { device } = this;
    yield* bflush(this.driver.cache, (buffer) => buffer.dev === device.dev);
    return device.takeLostWrite();
  }

  /** Nothing else would write out a disk that is not mounted, or notice that it was changed around the cache. */
  *close(): Steps {
    const { cache, mounts } = this.driver;
    const { dev } = this.device;
    if (mounts.on(dev)) return;
    yield* bflush(cache, (buffer) => buffer.dev === dev);
    if (cache.isQuiet(dev) && !mounts.on(dev)) cache.invalidate(dev);
  }
}

export const blockio = algorithm(
  {
    name: 'blockio',
    summary: 'Reads or writes any bytes of a disk through the buffer cache. There is no inode, and so no bmap.',
    table: 'buffers',
    values: { dev: integer, offset: integer, count: integer, block: integer },
    listing: `
      algorithm blockio(dev, offset, bytes)
          while bytes are left
              block = offset / block size
              if all of the block is to be replaced
                  just take its buffer (getblk)              @whole-block
              else
                  read it (bread)                            @read
              if reading
                  copy from the buffer, release it (brelse)  @copy
              else
                  copy into it (bdwrite; for O_SYNC, bwrite) @write
          return how many bytes were moved                   @return
    `,
  },
  function* (trace, disk: DiskChannel, direction: Direction, start: number, bytes: Uint8Array, waits: boolean) {
    const { device, driver } = disk;
    const { cache } = driver;
    const { dev } = device;
    if (trace?.enter({ dev, offset: start, count: bytes.length })) yield;
    for (let done = 0; done < bytes.length;) {
      const { blockSize } = device;
      const block = Math.floor((start + done) / blockSize);
      const within = (start + done) % blockSize;
      const part = bytes.subarray(done, done + blockSize - within);
      const replaces = direction === 'writing' && part.length === blockSize;
      if (trace?.at(replaces ? 'whole-block' : 'read', { block })) yield;
      const buffer = yield* replaces ? getblk(cache, dev, block) : bread(cache, dev, block);
      if (failed(buffer)) return done || buffer;
      // A mount has changed the size of the disk's blocks while this slept.
      if (buffer.data.length !== blockSize) {
        yield* brelse(cache, buffer);
        continue;
      }

      if (trace?.at(direction === 'reading' ? 'copy' : 'write')) yield;
      if (direction === 'reading') part.set(buffer.data.subarray(within, within + part.length));
      else buffer.data.set(part, within);
      const error = yield* (direction === 'reading' ? brelse : waits ? bwrite : bdwrite)(cache, buffer);
      if (failed(error)) return done || error;
      done += part.length;
    }
    if (trace?.at('return')) yield;
    return bytes.length;
  },
);
