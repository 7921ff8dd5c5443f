// The devices that have no hardware behind them, under Linux's numbers.
import { E, type Errno } from '../../abi/errors';
import { Choices } from '../../hardware/choices';
import type { Driver } from '../fs/files/devices';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { atOnce, type Steps } from '../observe/probe';

export const MEMORY_MAJOR = 1;
export const MEMORY_MINORS = { null: 3, zero: 5, full: 7, random: 8, urandom: 9 } as const;

class NullDevice implements Channel {
  readonly seekable = true;

  read(_file: OpenFile, _count: number): Steps<Uint8Array> {
    return atOnce(new Uint8Array(0));
  }

  write(_file: OpenFile, bytes: Uint8Array): Steps<number | Errno> {
    return atOnce(bytes.length);
  }
}

class ZeroDevice extends NullDevice {
  override read(_file: OpenFile, count: number): Steps<Uint8Array> {
    return atOnce(new Uint8Array(count));
  }
}

class FullDevice extends ZeroDevice {
  override write(): Steps<Errno> {
    return atOnce(E.ENOSPC);
  }
}

/** Its bytes follow from the seed, so that a run repeats. It has a stream of its own, and moves no other choice. */
class RandomDevice extends NullDevice {
  private readonly stream: Choices;

  constructor(seed: number) {
    super();
    this.stream = new Choices(~seed);
  }

  override read(_file: OpenFile, count: number): Steps<Uint8Array> {
    return atOnce(new Uint8Array(count).map(() => this.stream.next()));
  }
}

export class MemoryDriver implements Driver {
  private readonly devices: ReadonlyMap<number, Channel>;

  constructor(seed: number) {
    const random = new RandomDevice(seed);
    this.devices = new Map<number, Channel>([
      [MEMORY_MINORS.null, new NullDevice()],
      [MEMORY_MINORS.zero, new ZeroDevice()],
      [MEMORY_MINORS.full, new FullDevice()],
      [MEMORY_MINORS.random, random],
      [MEMORY_MINORS.urandom, random],
    ]);
  }

  open(minor: number): Steps<Channel | Errno> {
    return atOnce(this.devices.get(minor) ?? E.ENXIO);
  }
}
