// The stream head turns a process's calls into messages, and is where processes sleep.
import { E, failed, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { READABLE, WRITABLE, type Readiness } from '../fs/files/readiness';
import type { UserMemory } from '../memory/user-memory';
import { algorithm } from '../observe/algorithm';
import { integer, words } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import type { Scheduler } from '../sched/scheduler';
import { sleep, wakeup } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { streamRequest } from './control';
import type { Driver } from './modules';
import { isOrdinary, Module, putnext, sizeOf, type Message, type Queue } from './queue';

/** A longer write is sent in pieces, and a longer putmsg is refused. */
export const MAX_PART = 1024;

export class Stream extends Module implements Channel, Waitable {
  readonly name = 'head';
  /** Topmost first. */
  readonly modules: Module[] = [];
  hungUp = false;
  /** The answer to the last M_IOCTL. No module of ours puts one off, so it is there when the message has been sent. */
  answer: Message | undefined = undefined;
  readable = new SleepEvent(this);
  writable = new SleepEvent(this);

  /** It stays in `open` until it is closed. */
  constructor(
    readonly scheduler: Scheduler,
    readonly driver: Driver,
    readonly title: string,
    protected readonly open: Set<Stream>,
  ) {
    super(scheduler.probe);
    open.add(this);
    this.link();
  }

  get stack(): Module[] {
    return [this, ...this.modules, this.driver];
  }

  /** Joins the queues again after a push or a pop. */
  link(): void {
    const { stack } = this;
    stack.forEach(({ down, up }, index) => {
      const [above, below] = [stack[index - 1], stack[index + 1]] as (Module | undefined)[];
      [down.next, down.previous] = [below?.down, above?.down];
      [up.next, up.previous] = [above?.up, below?.up];
    });
  }

  override *put(queue: Queue, message: Message): Steps {
    if (message.type === 'M_IOCACK' || message.type === 'M_IOCNAK') this.answer = message;
    else if (message.type === 'M_FLUSH') yield* queue.flush();
    else if (message.type === 'M_HANGUP') this.hungUp = true;
    // One urgent message may wait, ahead of all the rest.
    else if (isOrdinary(message) || queue.messages[0]?.type !== 'M_PCPROTO') queue.add(message, !isOrdinary(message));
    if (this.hungUp) yield* this.service();
    if (this.readable.awaited && (this.hungUp || queue.size > 0)) yield* wakeup(this.scheduler, this.readable);
  }

  /** The stream has room again. */
  override *service(): Steps {
    if (this.writable.awaited) yield* wakeup(this.scheduler, this.writable);
  }

  /** Bytes, whatever messages they came in, up to one that has a control part or is empty. */
  *read(file: OpenFile, count: number): Steps<Uint8Array | Errno> {
    const first = yield* strget(this, file, false);
    if (!first || failed(first)) return first ?? new Uint8Array(0);
    if (first.control) return E.EBADMSG;
    const bytes: number[] = [];
    while (bytes.length < count) {
      const message = this.up.messages.at(0);
      if (message?.type !== 'M_DATA') break;
      const { data = new Uint8Array(0) } = message;
      if (data.length === 0 && bytes.length > 0) break;
      const wanted = count - bytes.length;
      this.up.take();
      bytes.push(...data.subarray(0, wanted));
      if (data.length > wanted) this.up.add({ ...message, data: data.subarray(wanted) }, true);
      if (data.length === 0) break;
    }
    yield* this.up.backEnable();
    return Uint8Array.from(bytes);
  }

  *write(file: OpenFile, bytes: Uint8Array): Steps<number | Errno> {
    const { caller } = this.scheduler;
    while (caller.progress < bytes.length) {
      const data = bytes.slice(caller.progress, caller.progress + MAX_PART);
      const error = yield* strput(this, file, { type: 'M_DATA', data });
      if (error) return caller.progress || error;
      caller.progress += data.length;
    }
    return bytes.length;
  }

  ioctl(request: number, memory: UserMemory, argument: number): Steps<number | Errno> {
    return streamRequest(this, request, memory, argument);
  }

  readiness(): Readiness {
    const first = this.up.messages.at(0);
    const reading = !first ? 0 : isOrdinary(first) ? READABLE : POLL.POLLPRI;
    const writing = this.hungUp ? POLL.POLLHUP : this.down.nextIsFull ? 0 : WRITABLE;
    return { ready: reading | writing, input: this.readable, output: this.writable };
  }

  *close(): Steps {
    this.open.delete(this);
    yield* this.service();
  }

  describeWait(event: SleepEvent): Wait {
    return { what: event === this.readable ? `a message on ${this.title}` : `room in ${this.title}` };
  }
}

const values = { stream: words, type: words, count: integer };

export const strput = algorithm(
  {
    name: 'strput',
    summary: 'Sends a message down a stream for a process, which waits while the stream is full.',
    table: 'streams',
    values,
    listing: `
      algorithm strput(stream, message)
          while it is not urgent, and the first queue is full
              sleep until that has drained                   @full
          send it to the topmost module (putnext)            @send
    `,
    situations: { full: 'Flow control has reached the top. The writer is the only part of a stream that can sleep.' },
  },
  function* (trace, stream: Stream, file: OpenFile, message: Message): Steps<Errno | undefined> {
    if (trace?.enter({ stream: stream.title, type: message.type, count: sizeOf(message) })) yield;
    while (!stream.hungUp && isOrdinary(message) && stream.down.nextIsFull) {
      if (trace?.at('full')) yield;
      const error = file.nonBlocking ? E.EAGAIN : yield* sleep(stream.scheduler, stream.writable, Sleep.Reenterable);
      if (error) return error;
    }
    if (stream.hungUp) return E.EIO;
    if (trace?.at('send')) yield;
    yield* putnext(stream.down, message);
    return undefined;
  },
);

/** Returns the message, and leaves it where it is; nothing after a hang-up. */
export const strget = algorithm(
  {
    name: 'strget',
    summary: 'Waits for a message to come up to the head of a stream.',
    table: 'streams',
    values,
    listing: `
      algorithm strget(stream)
          while the head has no message of the kind wanted
              if the stream has been hung up, return none
              sleep until a message comes up                 @empty
          return the first                                   @first
    `,
    situations: { empty: 'Whatever was sent is still in a queue below, or nothing has been.' },
  },
  function* (trace, stream: Stream, file: OpenFile, urgentOnly: boolean): Steps<Message | Errno | undefined> {
    if (trace?.enter({ stream: stream.title })) yield;
    for (;;) {
      const first = stream.up.messages.at(0);
      if (first && !(urgentOnly && isOrdinary(first))) {
        if (trace?.at('first', { type: first.type, count: sizeOf(first) })) yield;
        return first;
      }
      if (stream.hungUp) return undefined;
      if (trace?.at('empty')) yield;
      const error = file.nonBlocking ? E.EAGAIN : yield* sleep(stream.scheduler, stream.readable, Sleep.Reenterable);
      if (error) return error;
    }
  },
);
