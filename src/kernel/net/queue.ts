// What has been sent and not yet taken. A stream keeps no boundaries but those of open files and urgent bytes.
import { MESSAGE_COST } from '../../abi/limits';
import type { OpenFile } from '../fs/files/open-file';
import type { Address } from './address';

export interface Message {
  bytes: Uint8Array;
  readonly from?: Address;
  /** Open files on their way to another process. Each is one of its file's `count`. */
  rights: readonly OpenFile[];
  /** It is the one byte that stands at the out-of-band mark. */
  urgent?: boolean;
}

export interface Received extends Message {
  /** How long it was before it was cut to fit. */
  readonly length: number;
}

/** What a record is charged beyond its bytes, so that empty ones cannot pile up for ever. */
const RECORD_COST = 768;
/** Up to this size, a stream's small writes are joined. */
const JOINED_SIZE = 1024;

export class Queue {
  readonly messages: Message[] = [];
  bytes = 0;

  constructor(
    private readonly isStream: boolean,
    /** Of all the queues together. */
    private readonly total: { queued: number },
  ) {}

  /** How much of a socket's buffer it uses. */
  get charge(): number {
    return this.bytes + (this.isStream ? 0 : this.messages.length * RECORD_COST);
  }

  get rights(): OpenFile[] {
    return this.messages.flatMap(({ rights }) => rights);
  }

  push(message: Message): void {
    const last = this.isStream ? this.messages.at(-1) : undefined;
    const joins = last && isPlain(last) && isPlain(message) && last.bytes.length + message.bytes.length <= JOINED_SIZE;
    if (joins) last.bytes = join([last.bytes, message.bytes]);
    else this.messages.push(message);
    this.count(message.bytes.length, joins ? 0 : 1);
  }

  /** Removes the first message, or in a stream up to `count` bytes of it. */
  shift(count = Infinity): Message {
    const [first] = this.messages;
    const taken = this.isStream ? { ...first, bytes: first.bytes.subarray(0, count) } : first;
    const isWhole = taken.bytes.length === first.bytes.length;
    this.count(-taken.bytes.length, isWhole ? -1 : 0);
    if (isWhole) this.messages.shift();
    else this.messages[0] = { ...first, bytes: first.bytes.subarray(count), rights: [] };
    return taken;
  }

  /** What one read would get: a record, or a stream as far as the urgent mark or the end of a message with files. */
  peek(count: number, skipsUrgent: boolean): Received {
    const [first] = this.messages;
    if (!this.isStream) return { ...first, bytes: first.bytes.subarray(0, count), length: first.bytes.length };
    const parts: Uint8Array[] = [];
    let rights: readonly OpenFile[] = [];
    let length = 0;
    for (const message of this.messages) {
      if (length === count || rights.length > 0 || (message.urgent && length > 0)) break;
      if (message.urgent && skipsUrgent) continue;
      parts.push(message.bytes.subarray(0, count - length));
      length = Math.min(count, length + message.bytes.length);
      rights = message.rights;
    }
    return { bytes: join(parts), from: first.from, rights, length };
  }

  take(count: number, skipsUrgent: boolean): Received {
    const received = this.peek(count, skipsUrgent);
    if (!this.isStream || (skipsUrgent && this.messages[0].urgent)) this.shift();
    if (this.isStream) for (let left = received.length; left > 0;) left -= this.shift(left).bytes.length;
    return received;
  }

  /** Returns the open files that were in it, for the caller to release. */
  clear(): OpenFile[] {
    const { rights } = this;
    this.count(-this.bytes, -this.messages.length);
    this.messages.length = 0;
    return rights;
  }

  private count(bytes: number, messages: number): void {
    this.bytes += bytes;
    this.total.queued += bytes + messages * MESSAGE_COST;
  }
}

function isPlain({ rights, urgent }: Message): boolean {
  return rights.length === 0 && !urgent;
}

function join(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}
