// The device switches. A special file's type chooses the switch, its major number the driver, which is told the minor.
import { STAT } from '../../abi/constants';
import { E, failed } from '../../abi/errors';
import type { BufferCache } from '../block/cache';
import { majorOf, minorOf, type Driver } from '../fs/files/devices';
import type { OpenFile } from '../fs/files/open-file';
import type { MountTable } from '../fs/mounts/mount-table';
import { algorithm } from '../observe/algorithm';
import { integer, words } from '../observe/formats';
import type { Probe } from '../observe/probe';
import { DISK_MAJOR, DiskDriver } from './disk';
import { MEMORY_MAJOR, MemoryDriver } from './memory';
import { RAW_DISK_MAJOR, RawDiskDriver } from './raw';

export interface SwitchEntry {
  readonly name: string;
  readonly driver: Driver;
}

export class DeviceSwitches {
  readonly probe: Probe;
  readonly disks: DiskDriver;
  /** By major number, like the next. */
  readonly block = new Map<number, SwitchEntry>();
  readonly character = new Map<number, SwitchEntry>();

  constructor(cache: BufferCache, mounts: MountTable, seed: number) {
    this.probe = cache.probe;
    this.disks = new DiskDriver(cache, mounts);
    this.block.set(DISK_MAJOR, { name: 'dsk', driver: this.disks });
    this.character.set(MEMORY_MAJOR, { name: 'mem', driver: new MemoryDriver(seed) });
    this.character.set(RAW_DISK_MAJOR, { name: 'rdsk', driver: new RawDiskDriver(this.disks) });
  }
}

/** Takes the inode unlocked. If it fails, the caller closes the file. */
export const devopen = algorithm(
  {
    name: 'devopen',
    summary: "Finds the driver that a special file names, and makes the open file's reads and writes go to it.",
    table: 'devices',
    values: { major: integer, minor: integer, driver: words },
    listing: `
      algorithm devopen(file)
          split the inode's device number into major and minor
          if it is a block device
              look the major up in the block switch          @block
          else
              look it up in the character switch             @character
          if no driver is there
              fail with ENXIO                                @no-driver
          ask the driver to open the minor                   @open
    `,
    situations: {
      block: 'A block device is reached through the buffer cache, and can hold a file system.',
      character: 'A character device has no cache: each read and write goes straight to its driver.',
      'no-driver': 'mknod accepts any numbers, so a special file can name a device that the kernel does not have.',
    },
  },
  function* (trace, devices: DeviceSwitches, file: OpenFile) {
    const { type, rdev } = file.inode;
    if (trace?.enter({ major: majorOf(rdev), minor: minorOf(rdev) })) yield;
    const kind = type === STAT.S_IFBLK ? 'block' : 'character';
    if (trace?.at(kind)) yield;
    const entry = devices[kind].get(majorOf(rdev));
    if (!entry) {
      if (trace?.at('no-driver')) yield;
      return E.ENXIO;
    }
    if (trace?.at('open', { driver: entry.name })) yield;
    const channel = yield* entry.driver.open(minorOf(rdev), file);
    if (failed(channel)) return channel;
    file.channel = channel;
    return undefined;
  },
);
