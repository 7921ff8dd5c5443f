// A stream is a stack of modules between a head and a driver. Each has two queues: one for the messages going down,
// and one for those coming up. Put and service procedures never sleep; only the head, which works for a process, does.
import { FLUSH } from '../../abi/streams';
import { algorithm } from '../observe/algorithm';
import { integer, words } from '../observe/formats';
import type { Probe, Steps } from '../observe/probe';

export type Side = 'down' | 'up';

export interface Message {
  readonly type: 'M_DATA' | 'M_PROTO' | 'M_PCPROTO' | 'M_IOCTL' | 'M_IOCACK' | 'M_IOCNAK' | 'M_FLUSH' | 'M_HANGUP';
  readonly control?: Uint8Array;
  readonly data?: Uint8Array;
  /** The command of an M_IOCTL, the result of an M_IOCACK, or the sides of an M_FLUSH. */
  readonly value?: number;
}

/** A queue is full from so many bytes, and lets more come again when it is down to so many. */
export const HIGH_WATER = 4096;
export const LOW_WATER = 1024;

export const sizeOf = ({ control, data }: Message): number => (control?.length ?? 0) + (data?.length ?? 0);

/** The others go past flow control. */
export const isOrdinary = ({ type }: Message): boolean => type === 'M_DATA' || type === 'M_PROTO';

export class Queue {
  readonly probe: Probe;
  messages: Message[] = [];
  /** An empty message counts as a byte, or there would be no end to them. */
  size = 0;
  /** It has reached its high-water mark, and has not yet drained to the low one. */
  full = false;
  next: Queue | undefined = undefined;
  previous: Queue | undefined = undefined;

  constructor(
    readonly module: Module,
    readonly side: Side,
  ) {
    this.probe = module.probe;
  }

  get title(): string {
    return `${this.module.name} ${this.side}`;
  }

  /** Whether the next queue that holds messages is full. It will then run this one's service procedure when it drains. */
  get nextIsFull(): boolean {
    let queue = this.next;
    while (queue?.next && !queue.module.holds(queue.side)) queue = queue.next;
    return queue?.full ?? false;
  }

  add(message: Message, atFront = false): void {
    if (atFront) this.messages.unshift(message);
    else this.messages.push(message);
    this.size += sizeOf(message) || 1;
    this.full ||= this.size >= HIGH_WATER;
  }

  take(): Message | undefined {
    const message = this.messages.shift();
    if (message) this.size -= sizeOf(message) || 1;
    return message;
  }

  flush(): Steps {
    this.messages = [];
    this.size = 0;
    return this.backEnable();
  }

  /** Once it has drained, lets the nearest queue behind it that holds messages go on. */
  *backEnable(): Steps {
    if (!this.full || this.size > LOW_WATER) return;
    this.full = false;
    let queue = this.previous;
    while (queue?.previous && !queue.module.holds(queue.side)) queue = queue.previous;
    if (queue) yield* queue.module.service(queue);
  }
}

export abstract class Module {
  readonly down: Queue;
  readonly up: Queue;
  abstract readonly name: string;

  constructor(readonly probe: Probe) {
    this.down = new Queue(this, 'down');
    this.up = new Queue(this, 'up');
  }

  /** Whether it has a service procedure on that side, and so keeps ordinary messages until they can go on. */
  holds(_side: Side): boolean {
    return false;
  }

  /** The put procedure. A module passes on whatever it does not know. */
  *put(queue: Queue, message: Message): Steps {
    if (isOrdinary(message) && this.holds(queue.side)) {
      queue.add(message);
      return yield* this.service(queue);
    }
    if (message.type === 'M_FLUSH' && (message.value ?? 0) & (queue.side === 'up' ? FLUSH.FLUSHR : FLUSH.FLUSHW)) {
      yield* queue.flush();
    }
    yield* putnext(queue, message);
  }

  service(queue: Queue): Steps {
    return queuerun(queue, queue);
  }

  /** What its service procedure does to each message. */
  transform(message: Message): Message {
    return message;
  }

  /** Answers an M_IOCTL. */
  reply(type: 'M_IOCACK' | 'M_IOCNAK', value = 0, data?: Uint8Array): Steps {
    return putnext(this.up, { type, value, data });
  }
}

const values = { queue: words, type: words, count: integer };

export const putnext = algorithm(
  {
    name: 'putnext',
    summary: 'Hands a message to the next module in its direction.',
    table: 'streams',
    values: { ...values, to: words },
    listing: `
      algorithm putnext(queue, message)
          call the put procedure of the next queue           @put
    `,
  },
  function* (trace, queue: Queue, message: Message) {
    if (trace?.enter({ queue: queue.title, type: message.type, count: sizeOf(message) })) yield;
    const { next } = queue;
    if (!next) return;
    if (trace?.at('put', { to: next.title })) yield;
    yield* next.module.put(next, message);
  },
);

/** The messages go on from `exit`, which is the queue itself except where a driver turns them round. */
export const queuerun = algorithm(
  {
    name: 'queuerun',
    summary: "A queue's service procedure: passes its messages on for as long as flow control allows.",
    table: 'streams',
    values,
    listing: `
      algorithm queuerun(queue)
          while the queue holds a message
              if the next queue that holds messages is full
                  stop: it will call again when it drains    @blocked
              take the message, and pass it on (putnext)     @pass
          if it was full, and has drained
              run the service procedure of the queue behind  @back-enable
    `,
    situations: {
      blocked:
        'Flow control is voluntary: a module asks first. So the stream fills from the far end back to the writer.',
      'back-enable': 'It waits for the low-water mark, so that the queue behind is not woken for every message.',
    },
  },
  function* (trace, queue: Queue, exit: Queue) {
    if (trace?.enter({ queue: queue.title, count: queue.size })) yield;
    while (queue.messages.length > 0) {
      if (exit.nextIsFull) {
        if (trace?.at('blocked', { count: queue.size })) yield;
        break;
      }
      if (trace?.at('pass', { type: queue.messages[0].type })) yield;
      const message = queue.take();
      if (message) yield* putnext(exit, queue.module.transform(message));
    }
    if (queue.full && queue.size <= LOW_WATER) {
      if (trace?.at('back-enable', { count: queue.size })) yield;
      yield* queue.backEnable();
    }
  },
);
