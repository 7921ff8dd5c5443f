// A pipe: the bytes between the open files that write them and those that read them.
import { LIMITS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import { SIG } from '../../abi/signals';
import { printable } from '../../abi/text';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { READABLE, WRITABLE, type Readiness } from '../fs/files/readiness';
import type { Inode } from '../fs/inodes/inode';
import { iput } from '../fs/inodes/iput';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Probe, Steps } from '../observe/probe';
import type { ProcessTable } from '../process/process-table';
import { psignal } from '../process/psignal';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import { sleep, wakeup } from '../sched/sleep';
import { Sleep } from '../sched/task';
import type { ByteQueue } from './byte-queue';
import { Ring, ringread, ringwrite } from './ring';

export const PIPE_CAPACITY = 64 * 1024;

export class Pipe implements Channel, Waitable {
  readonly probe: Probe;
  readonly readers = new Set<OpenFile>();
  readonly writers = new Set<OpenFile>();
  /** Data has come, or the last writer has gone. */
  readonly readable = new SleepEvent(this);
  /** Room has been made, or the last reader has gone. */
  readonly writable = new SleepEvent(this);
  readonly opened = new SleepEvent(this);
  /** How often each end has been opened, so that a waiting open notices a partner that has already closed again. */
  readonly opens = { reading: 0, writing: 0 };
  /** Readers of a named pipe that have had no writer yet, and so cannot have lost one. */
  private readonly early = new Set<OpenFile>();

  constructor(
    readonly processes: ProcessTable,
    readonly inode: Inode,
    readonly data: ByteQueue | Ring,
  ) {
    this.probe = processes.probe;
    inode.pipe = this;
  }

  get title(): string {
    return this.inode.path === undefined ? `pipe ${this.inode.ino}` : `the pipe ${printable(this.inode.path)}`;
  }

  get capacity(): number {
    return this.data instanceof Ring ? this.data.capacity : PIPE_CAPACITY;
  }

  /** The longest write that is never split. */
  get atomicSize(): number {
    return this.data instanceof Ring ? this.data.capacity : LIMITS.PIPE_BUF;
  }

  get unread(): number {
    return this.data.length;
  }

  /** What to sleep on while another process has the inode of its ring locked. */
  get unlocking(): SleepEvent | undefined {
    return this.data instanceof Ring && this.data.inode.lock.held ? this.data.inode.lock.released : undefined;
  }

  /** The inode of the pipe device that a named pipe has its ring in. The pipe holds the reference. */
  get borrowedInode(): Inode | undefined {
    return this.data instanceof Ring && this.data.inode !== this.inode ? this.data.inode : undefined;
  }

  attach(file: OpenFile): void {
    file.channel = this;
    if (file.readable) this.readers.add(file);
    if (file.writable) this.writers.add(file);
    if (this.writers.size === 0) this.early.add(file);
    else this.early.clear();
    this.opens.reading += Number(file.readable);
    this.opens.writing += Number(file.writable);
  }

  readiness(file: OpenFile): Readiness {
    const hungUp = this.writers.size === 0 && !this.early.has(file);
    const hasRoom = this.capacity - this.data.length >= LIMITS.PIPE_BUF;
    const reading = (this.data.length > 0 ? READABLE : 0) | (hungUp ? POLL.POLLHUP : 0);
    const writing = (hasRoom ? WRITABLE : 0) | (this.readers.size === 0 ? POLL.POLLERR : 0);
    return {
      ready: (file.readable ? reading : 0) | (file.writable ? writing : 0),
      input: file.readable ? this.readable : undefined,
      output: file.writable ? this.writable : undefined,
    };
  }

  read(file: OpenFile, count: number): Steps<Uint8Array | Errno> {
    return piperead(this, file, count);
  }

  write(file: OpenFile, bytes: Uint8Array): Steps<number | Errno> {
    return pipewrite(this, file, bytes);
  }

  *close(file: OpenFile): Steps {
    const { scheduler } = this.processes;
    this.readers.delete(file);
    this.writers.delete(file);
    this.early.delete(file);
    if (this.writers.size === 0 && this.readable.awaited) yield* wakeup(scheduler, this.readable);
    if (this.readers.size === 0 && this.writable.awaited) yield* wakeup(scheduler, this.writable);
    if (this.readers.size + this.writers.size > 0) return;
    this.inode.pipe = undefined;
    if (this.data instanceof Ring) yield* this.data.discard();
    if (this.borrowedInode) yield* iput(this.processes.inodes, this.borrowedInode);
  }

  describeWait(event: SleepEvent): Wait {
    if (event === this.opened) return { what: `the other end of ${this.title} to be opened` };
    return event === this.readable
      ? { what: `data in ${this.title}`, holders: [...this.writers], heldAs: 'whose write end is held by' }
      : { what: `room in ${this.title}`, holders: [...this.readers], heldAs: 'whose read end is held by' };
  }
}

const values = { ino: integer, count: integer, buffered: integer };

export const piperead = algorithm(
  {
    name: 'piperead',
    summary: 'Takes bytes out of a pipe, waiting for some if there are none.',
    table: 'pipes',
    values,
    listing: `
      algorithm piperead(pipe, count)
          while the pipe is empty, or its inode is locked
              if it is locked, sleep and look again          @locked
              if no process has it open for writing
                  return 0 bytes: the end of the file        @end-of-file
              if the open file is non-blocking
                  fail with EAGAIN                           @would-block
              sleep until that changes                       @empty
          take what is there, up to count (ringread)         @take
          wake the writers that wait for room (wakeup)
    `,
    situations: {
      'end-of-file': 'Nothing more can come. One write end left open, even in the reader, would prevent this.',
      'would-block': 'With O_NONBLOCK the caller would rather hear that there is nothing than wait.',
      empty: 'A writer may still write, so the reader waits.',
    },
  },
  function* (trace, pipe: Pipe, file: OpenFile, count: number) {
    const { scheduler } = pipe.processes;
    if (trace?.enter({ ino: pipe.inode.ino, count, buffered: pipe.data.length })) yield;
    while (pipe.data.length === 0 || pipe.unlocking) {
      if (pipe.unlocking) {
        if (trace?.at('locked')) yield;
        yield* sleep(scheduler, pipe.unlocking);
        continue;
      }
      if (pipe.writers.size === 0) {
        if (trace?.at('end-of-file')) yield;
        return new Uint8Array(0);
      }
      if (trace?.at(file.nonBlocking ? 'would-block' : 'empty')) yield;
      const error = file.nonBlocking ? E.EAGAIN : yield* sleep(scheduler, pipe.readable, Sleep.Reenterable);
      if (error) return error;
    }
    if (trace?.at('take', { buffered: pipe.data.length })) yield;
    const wasFull = pipe.capacity - pipe.data.length < pipe.atomicSize;
    const bytes = pipe.data instanceof Ring ? yield* ringread(pipe.data, count) : pipe.data.take(count);
    if (wasFull && pipe.writable.awaited) yield* wakeup(scheduler, pipe.writable);
    return bytes;
  },
);

export const pipewrite = algorithm(
  {
    name: 'pipewrite',
    summary: 'Puts bytes into a pipe, waiting for room. A write of up to PIPE_BUF bytes is never split.',
    table: 'pipes',
    values,
    listing: `
      algorithm pipewrite(pipe, bytes)
          while bytes are left
              if its inode is locked, sleep and look again   @locked
              if no process has it open for reading
                  raise SIGPIPE (psignal), fail with EPIPE   @no-reader
              if there is room
                  put in what fits (ringwrite)               @put
                  wake the readers that wait (wakeup)
              else if the open file is non-blocking
                  stop, or fail with EAGAIN                  @would-block
              else
                  sleep until that changes                   @full
          return how many bytes were written                 @return
    `,
    situations: {
      'no-reader': 'Nobody will ever read this, and a program that does not check its writes would run on for ever.',
      'would-block': 'With O_NONBLOCK the caller would rather hear that there is no room than wait.',
      full: 'The pipe holds all it can, so the writer is held to the pace of the reader.',
    },
  },
  function* (trace, pipe: Pipe, file: OpenFile, bytes: Uint8Array) {
    const { processes, data } = pipe;
    const { scheduler, caller } = processes;
    if (trace?.enter({ ino: pipe.inode.ino, count: bytes.length })) yield;
    const leastRoom = bytes.length <= pipe.atomicSize ? bytes.length : 1;
    while (caller.progress < bytes.length) {
      if (pipe.unlocking) {
        if (trace?.at('locked')) yield;
        yield* sleep(scheduler, pipe.unlocking);
        continue;
      }
      if (pipe.readers.size === 0) {
        if (trace?.at('no-reader')) yield;
        yield* psignal(processes, caller, SIG.SIGPIPE);
        return caller.progress || E.EPIPE;
      }
      const room = pipe.capacity - data.length;
      if (room >= leastRoom) {
        if (trace?.at('put', { buffered: data.length })) yield;
        // A view of a small array costs V8 a malloc.
        const isWhole = caller.progress === 0 && bytes.length <= room;
        const part = isWhole ? bytes : bytes.subarray(caller.progress, caller.progress + room);
        const error = data instanceof Ring ? yield* ringwrite(data, part) : data.push(part);
        if (failed(error)) return caller.progress || error;
        caller.progress += part.length;
        if (pipe.readable.awaited) yield* wakeup(scheduler, pipe.readable);
        continue;
      }
      if (trace?.at(file.nonBlocking ? 'would-block' : 'full', { buffered: data.length })) yield;
      const error = file.nonBlocking ? E.EAGAIN : yield* sleep(scheduler, pipe.writable, Sleep.Reenterable);
      if (error) return caller.progress || error;
    }
    if (trace?.at('return', { buffered: data.length })) yield;
    return bytes.length;
  },
);
