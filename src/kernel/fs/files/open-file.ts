import { FCNTL, SEEK } from '../../../abi/constants';
import type { Errno } from '../../../abi/errors';
import type { UserMemory } from '../../memory/user-memory';
import type { Format } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import type { Inode } from '../inodes/inode';
import { ReadAhead } from './read-ahead';
import { ALWAYS_READY, type Readiness } from './readiness';

/** What an open pipe or device does in place of a file system. No inode is locked while it works. */
export interface Channel {
  /** It accepts lseek, pread and pwrite, though without a size it takes no notice of an offset. */
  readonly seekable?: boolean;
  readonly size?: number;
  /** No special file leads to it, so an open through /proc/PID/fd shares it rather than ask a driver. */
  readonly nameless?: boolean;
  /** The bytes that a read would get without waiting, where that can be told. */
  readonly unread?: number;
  read(file: OpenFile, count: number, offset: number): Steps<Uint8Array | Errno>;
  write(file: OpenFile, bytes: Uint8Array, offset: number): Steps<number | Errno>;
  /** For select, poll and epoll. It changes nothing. Without it, the file is always ready. */
  readiness?(file: OpenFile): Readiness;
  /** For fsync. */
  flush?(): Steps<Errno | undefined>;
  ioctl?(request: number, memory: UserMemory, argument: number): Steps<number | Errno>;
  /** Called when the last descriptor of an open file is closed. */
  close?(file: OpenFile): Steps;
}

/** Refers to an open file without keeping it open. */
export interface FileWatcher {
  forget(): void;
}

/** An entry of the file table: one for each open, shared by dup and fork. */
export class OpenFile {
  count = 1;
  offset = 0;
  readonly readAhead = new ReadAhead();
  channel: Channel | undefined = undefined;
  watchers: FileWatcher[] = [];

  /** Takes over a reference to the inode. */
  constructor(
    readonly slot: number,
    readonly inode: Inode,
    public flags: number,
  ) {}

  get readable(): boolean {
    const access = this.flags & FCNTL.O_ACCMODE;
    return access === FCNTL.O_RDONLY || access === FCNTL.O_RDWR;
  }

  get writable(): boolean {
    const access = this.flags & FCNTL.O_ACCMODE;
    return access === FCNTL.O_WRONLY || access === FCNTL.O_RDWR;
  }

  get readiness(): Readiness {
    return this.channel?.readiness?.(this) ?? ALWAYS_READY;
  }

  get nonBlocking(): boolean {
    return (this.flags & FCNTL.O_NONBLOCK) !== 0;
  }
}

/** What an offset is counted from; nothing if `whence` is none of the three. */
export function originOf({ offset, inode, channel }: OpenFile, whence: number): number | undefined {
  if (whence === SEEK.SEEK_END) return channel?.size ?? inode.size;
  return whence === SEEK.SEEK_CUR ? offset : whence === SEEK.SEEK_SET ? 0 : undefined;
}

export const fileValue: Format<OpenFile> = {
  datum: (file) => file.slot,
  text: (file) => `open file ${file.slot}: ${file.inode.title}`,
  row: (file) => ({ table: 'files', id: String(file.slot) }),
};
