// A pseudo-terminal: a terminal whose keys are written, and whose screen is read, by the process at its master side.
import { E, failed, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import { decodeScalar, encodeScalars } from '../../abi/layout';
import { SIG } from '../../abi/signals';
import { TERMINAL_REQUESTS } from '../../abi/termios';
import { bytesOfText } from '../../abi/text';
import { makeDevice } from '../fs/files/devices';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { READABLE, WRITABLE, type Readiness } from '../fs/files/readiness';
import { ByteQueue } from '../ipc/byte-queue';
import type { UserMemory } from '../memory/user-memory';
import type { Steps } from '../observe/probe';
import type { ProcessTable } from '../process/process-table';
import { psignal } from '../process/psignal';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { MAX_LINE, ttyinput } from './input';
import { Terminal } from './terminal';

/** Linux's number for the slave sides. */
export const PTY_MAJOR = 136;
const OUTPUT_CAPACITY = 16 * 1024;

/** A stream that stands between the slave side and its processes, and decides whether there is a line discipline. */
export interface SlaveStream {
  readonly full: boolean;
  receive(byte: number): Steps;
  outputTaken(): Steps;
  hangUp(): Steps;
}

export class PseudoTerminal extends Terminal {
  stream: SlaveStream | undefined = undefined;
  readonly master = new Master(this);
  readonly output = new ByteQueue();
  /** Until unlockpt, so that nobody opens it before its owner is ready. */
  locked = true;
  private wasOpened = false;

  constructor(
    processes: ProcessTable,
    readonly number: number,
  ) {
    super(processes, `/dev/pts/${number}`, makeDevice(PTY_MAJOR, number));
  }

  get outputRoom(): number {
    return this.hungUp ? -1 : Math.max(0, OUTPUT_CAPACITY - this.output.length);
  }

  /** Its slave side has been open, and is no longer. */
  get deserted(): boolean {
    return this.wasOpened && this.openFiles === 0;
  }

  override attach(file: OpenFile): this {
    this.wasOpened = true;
    return super.attach(file);
  }

  override inputTaken(): Steps {
    return this.wake(this.master.changed);
  }

  /** Echo cannot wait for room, so past twice the capacity it is lost. */
  transmit(text: string): Steps {
    if (this.output.length < 2 * OUTPUT_CAPACITY) this.output.push(bytesOfText(text));
    return this.wake(this.master.changed);
  }
}

class Master implements Channel, Waitable {
  /** Output has come, input has been taken, or the slave side has been closed. */
  readonly changed = new SleepEvent(this);

  constructor(private readonly terminal: PseudoTerminal) {}

  private get isFull(): boolean {
    const { finished, unread, stream } = this.terminal;
    return finished.length > MAX_LINE || unread >= MAX_LINE || stream?.full === true;
  }

  readiness(): Readiness {
    const { output, deserted } = this.terminal;
    const ready = (output.length > 0 ? READABLE : 0) | (this.isFull ? 0 : WRITABLE) | (deserted ? POLL.POLLHUP : 0);
    return { ready, input: this.changed, output: this.changed };
  }

  *read(file: OpenFile, count: number): Steps<Uint8Array | Errno> {
    const { terminal } = this;
    while (terminal.output.length === 0) {
      const error = terminal.deserted ? E.EIO : yield* this.awaitChange(file);
      if (error) return error;
    }
    const bytes = terminal.output.take(count);
    if (terminal.stream) yield* terminal.stream.outputTaken();
    yield* terminal.wake(terminal.writable);
    return bytes;
  }

  *write(file: OpenFile, bytes: Uint8Array): Steps<number | Errno> {
    const { terminal } = this;
    const { caller } = terminal.processes;
    while (caller.progress < bytes.length) {
      const { isFull } = this;
      const error = isFull ? yield* this.awaitChange(file) : undefined;
      if (error) return caller.progress || error;
      if (isFull) continue;
      const byte = bytes[caller.progress++];
      yield* terminal.stream?.receive(byte) ?? ttyinput(terminal, String.fromCharCode(byte));
    }
    return bytes.length;
  }

  *ioctl(request: number, memory: UserMemory, argument: number): Steps<number | Errno> {
    const { terminal } = this;
    const report = (value: number): Steps<Errno | undefined> => memory.copyOut(argument, encodeScalars('int', value));
    if (request === TERMINAL_REQUESTS.TIOCGPTN) return (yield* report(terminal.number)) ?? 0;
    if (request === TERMINAL_REQUESTS.TIOCGPGRP)
      return (yield* report(terminal.session ? terminal.foreground : 0)) ?? 0;
    if (request !== TERMINAL_REQUESTS.TIOCSPTLCK) return yield* terminal.ioctl(request, memory, argument);
    const bytes = yield* memory.copyIn(argument, 4);
    if (failed(bytes)) return bytes;
    terminal.locked = decodeScalar('int', bytes) !== 0;
    return 0;
  }

  /** The line has dropped: the session's leader is told, and passes it on to its jobs. */
  *close(): Steps {
    const { terminal } = this;
    const { processes, session } = terminal;
    terminal.hungUp = true;
    if (terminal.stream) yield* terminal.stream.hangUp();
    yield* terminal.discardInput();
    yield* terminal.wake(terminal.readable);
    yield* terminal.wake(terminal.writable);
    const leader = session && processes.get(session.id);
    if (leader) for (const signal of [SIG.SIGHUP, SIG.SIGCONT]) yield* psignal(processes, leader, signal);
  }

  describeWait(): Wait {
    return { what: `the other side of ${this.terminal.title}` };
  }

  private *awaitChange(file: OpenFile): Steps<Errno | undefined> {
    return file.nonBlocking
      ? E.EAGAIN
      : yield* sleep(this.terminal.processes.scheduler, this.changed, Sleep.Reenterable);
  }
}
