// /dev/rdskN: a disk around the buffer cache. It shows what is really on the disk, and the cache never learns of what
// it writes.
import { E, type Errno } from '../../abi/errors';
import { SECTOR_SIZE, type Direction } from '../../hardware/disk';
import { Buffer, NONE } from '../block/buffer';
import { iowait } from '../block/device';
import { strategy } from '../block/queue/strategy';
import type { Driver } from '../fs/files/devices';
import type { Channel } from '../fs/files/open-file';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import { atOnce, type Steps } from '../observe/probe';
import { DiskChannel, type DiskDriver } from './disk';

/** Linux's number for raw disks. */
export const RAW_DISK_MAJOR = 162;
const LONGEST_TRANSFER = 64 * 1024;

export class RawDiskDriver implements Driver {
  constructor(private readonly disks: DiskDriver) {}

  open(minor: number): Steps<Channel | Errno> {
    const device = this.disks.unit(minor);
    return atOnce(device ? new RawDisk(this.disks, device) : E.ENXIO);
  }
}

class RawDisk extends DiskChannel {
  get size(): number {
    const { size } = this.device.disk.storage;
    return size - (size % SECTOR_SIZE);
  }

  protected transfer(direction: Direction, offset: number, bytes: Uint8Array): Steps<number | Errno> {
    return physio(this, direction, offset, bytes);
  }

  /** Nothing is ever waiting to be written. */
  flush(): Steps<undefined> {
    return atOnce(undefined);
  }
}

/** The header of a transfer, in no hash queue and on no free list. Its `block` is its first sector. */
class RawBuffer extends Buffer {
  override get offset(): number {
    return this.block * SECTOR_SIZE;
  }

  override get title(): string {
    return `${this.data.length} raw bytes at sector ${this.block} of device ${this.dev}`;
  }
}

export const physio = algorithm(
  {
    name: 'physio',
    summary: 'Moves whole sectors between a process and a disk, many in one transfer, with no buffer of the cache.',
    table: 'devices',
    values: { dev: integer, offset: integer, count: integer, sector: integer },
    listing: `
      algorithm physio(dev, offset, bytes)
          if the offset or the count is not in whole sectors
              fail with EINVAL                               @unaligned
          for each piece of up to 64 KiB
              queue it for the disk, in a header of its own  @transfer
              sleep until the transfer ends                  @wait
          return how many bytes were moved, or EIO           @return
    `,
    situations: {
      unaligned: 'A disk moves only whole sectors of 512 bytes, and there is no buffer here to cut a part from.',
      transfer: 'The cache is not asked, so a delayed write is not seen, and a cached copy is not changed.',
    },
  },
  function* (trace, { device, driver }: DiskChannel, direction: Direction, start: number, bytes: Uint8Array) {
    const { cache } = driver;
    if (trace?.enter({ dev: device.dev, offset: start, count: bytes.length })) yield;
    if (start % SECTOR_SIZE !== 0 || bytes.length % SECTOR_SIZE !== 0) {
      if (trace?.at('unaligned')) yield;
      return E.EINVAL;
    }
    for (let done = 0; done < bytes.length; done += LONGEST_TRANSFER) {
      const sector = (start + done) / SECTOR_SIZE;
      if (trace?.at('transfer', { sector })) yield;
      const header = Object.assign(new RawBuffer(NONE), {
        ...{ dev: device.dev, block: sector, data: bytes.subarray(done, done + LONGEST_TRANSFER) },
        ...{ busy: true, holder: cache.scheduler.caller.pid },
      });
      yield* strategy(device.queue, header, direction);
      if (trace?.at('wait')) yield;
      const error = yield* iowait(cache, header);
      if (error) return done || error;
    }
    if (trace?.at('return')) yield;
    return bytes.length;
  },
);
