// The character device switch: a special file's major number chooses the driver, which is told the minor.
import { E, type Errno } from '../../../abi/errors';
import { atOnce, type Steps } from '../../observe/probe';
import type { Channel, OpenFile } from './open-file';

export const makeDevice = (major: number, minor: number): number => (major << 8) | minor;
export const majorOf = (rdev: number): number => rdev >> 8;
export const minorOf = (rdev: number): number => rdev & 0xff;
export const MAX_DEVICE = makeDevice(0xff, 0xff);

// Linux's numbers.
export const NULL_DEVICE = makeDevice(1, 3);
export const CONSOLE_DEVICE = makeDevice(5, 1);

export interface CharacterDriver {
  open(minor: number, file: OpenFile): Steps<Channel | Errno>;
}

export class NullDevice implements CharacterDriver, Channel {
  readonly seekable = true;

  open(minor: number): Steps<Channel | Errno> {
    return atOnce(minor === minorOf(NULL_DEVICE) ? this : E.ENXIO);
  }

  read(): Steps<Uint8Array> {
    return atOnce(new Uint8Array(0));
  }

  write(_file: OpenFile, bytes: Uint8Array): Steps<number> {
    return atOnce(bytes.length);
  }
}
