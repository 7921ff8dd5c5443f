// Device numbers, and what the file system asks of a driver.
import type { Errno } from '../../../abi/errors';
import type { Steps } from '../../observe/probe';
import type { Channel, OpenFile } from './open-file';

export const makeDevice = (major: number, minor: number): number => (major << 8) | minor;
export const majorOf = (rdev: number): number => rdev >> 8;
export const minorOf = (rdev: number): number => rdev & 0xff;
export const MAX_DEVICE = makeDevice(0xff, 0xff);

/** Linux's number. */
export const CONSOLE_DEVICE = makeDevice(5, 1);
/** The device of the inodes of pipes. No special file leads to it. */
export const PIPE_DEVICE = 255;
/** The device of the inodes of epolls. */
export const ANONYMOUS_DEVICE = 240;
/** The device of the inodes of sockets. */
export const SOCKET_DEVICE = 241;
/** File systems without a disk are numbered from here. */
export const FIRST_DISKLESS_DEVICE = 256;

export interface Driver {
  open(minor: number, file: OpenFile): Steps<Channel | Errno>;
}
