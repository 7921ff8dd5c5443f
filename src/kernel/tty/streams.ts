// The standard descriptors where the host's are not terminals: bytes pass as they are.
import { E, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import type { HostLine, Input, OutputStream } from '../../hardware/host-line';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { READABLE, WRITABLE, type Readiness } from '../fs/files/readiness';
import { ByteQueue } from '../ipc/byte-queue';
import { atOnce, type Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import type { Scheduler } from '../sched/scheduler';
import { sleep, wakeup } from '../sched/sleep';
import { Sleep } from '../sched/task';

/** Where the host's input goes. */
export interface InputDevice {
  /** A process is asleep for want of input that may yet come. */
  readonly awaited: boolean;
  /** Runs in an interrupt. */
  receive(input: Input): Steps;
}

export class InputStream implements Channel, InputDevice, Waitable {
  readonly nameless = true;
  private readonly data = new ByteQueue();
  private readonly arrival = new SleepEvent(this);
  private ended = false;

  constructor(private readonly scheduler: Scheduler) {}

  get awaited(): boolean {
    return this.arrival.sleptOn && !this.ended;
  }

  get unread(): number {
    return this.data.length;
  }

  *receive({ bytes, window }: Input): Steps {
    if (window) return;
    if (bytes) this.data.push(bytes);
    else this.ended = true;
    if (this.arrival.awaited) yield* wakeup(this.scheduler, this.arrival);
  }

  readiness(): Readiness {
    return { ready: (this.data.length > 0 ? READABLE : 0) | (this.ended ? POLL.POLLHUP : 0), input: this.arrival };
  }

  *read(file: OpenFile, count: number): Steps<Uint8Array | Errno> {
    while (this.data.length === 0 && !this.ended) {
      const error = file.nonBlocking ? E.EAGAIN : yield* sleep(this.scheduler, this.arrival, Sleep.Reenterable);
      if (error) return error;
    }
    return this.data.take(count);
  }

  write(): Steps<Errno> {
    return atOnce(E.EBADF);
  }

  describeWait(): Wait {
    return { what: 'standard input' };
  }
}

export class HostOutput implements Channel {
  readonly nameless = true;

  constructor(
    private readonly line: HostLine,
    private readonly stream: OutputStream,
  ) {}

  readiness(): Readiness {
    return { ready: WRITABLE };
  }

  read(): Steps<Errno> {
    return atOnce(E.EBADF);
  }

  write(_file: OpenFile, bytes: Uint8Array): Steps<number> {
    this.line.write(this.stream, bytes);
    return atOnce(bytes.length);
  }
}
