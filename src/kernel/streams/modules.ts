// The driver and the module that are there to be experimented with.
import { FLUSH, MODULE_COMMANDS } from '../../abi/streams';
import type { Steps } from '../observe/probe';
import { Module, putnext, queuerun, type Message, type Queue, type Side } from './queue';

/** The bottom of a stream. */
export abstract class Driver extends Module {
  /** The modules that may be pushed on it. */
  abstract moduleNamed(name: string): Module | undefined;

  override holds(side: Side): boolean {
    return side === 'down';
  }

  /** Nothing lies below, so what no module has answered is refused, and a flush is turned round. */
  override *put(queue: Queue, message: Message): Steps {
    if (message.type === 'M_IOCTL') return yield* this.reply('M_IOCNAK');
    if (message.type !== 'M_FLUSH') return yield* super.put(queue, message);
    const sides = message.value ?? 0;
    if (sides & FLUSH.FLUSHW) yield* this.down.flush();
    if (sides & FLUSH.FLUSHR) yield* putnext(this.up, { ...message, value: FLUSH.FLUSHR });
  }
}

/** Sends whatever comes down back up. */
export class LoopDriver extends Driver {
  readonly name = 'loop';

  moduleNamed(name: string): Module | undefined {
    return name === 'upcase' ? new Upcase(this.probe) : undefined;
  }

  override put(queue: Queue, message: Message): Steps {
    if (message.type === 'M_PCPROTO') return putnext(this.up, message);
    const echoes = message.type === 'M_IOCTL' && message.value === MODULE_COMMANDS.LOOP_ECHO;
    return echoes ? this.reply('M_IOCACK', 0, message.data?.toReversed()) : super.put(queue, message);
  }

  override service(): Steps {
    return queuerun(this.down, this.up);
  }
}

/** Turns the letters of the data that goes down into capitals. */
class Upcase extends Module {
  readonly name = 'upcase';
  private changed = 0;

  override holds(side: Side): boolean {
    return side === 'down';
  }

  override put(queue: Queue, message: Message): Steps {
    const asksCount = message.type === 'M_IOCTL' && message.value === MODULE_COMMANDS.UPCASE_COUNT;
    return asksCount ? this.reply('M_IOCACK', this.changed) : super.put(queue, message);
  }

  override transform(message: Message): Message {
    const isSmall = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;
    this.changed += message.data?.filter(isSmall).length ?? 0;
    return { ...message, data: message.data?.map((byte) => (isSmall(byte) ? byte - 0x20 : byte)) };
  }
}
