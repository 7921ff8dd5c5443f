// A message queue keeps the bounds and the type of each message, and a receiver may choose by type.
import { E, type Errno } from '../../../abi/errors';
import { IPC_FLAGS, IPC_LIMITS, MESSAGE_FLAGS } from '../../../abi/ipc';
import { MACHINE_LIMITS, MESSAGE_COST } from '../../../abi/limits';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../../sched/event';
import { sleep, wakeup } from '../../sched/sleep';
import { Sleep } from '../../sched/task';
import { IpcObject } from './objects';
import { Waiters } from './waiters';

export interface Message {
  readonly type: number;
  readonly bytes: Uint8Array;
}

/** The arguments of msgrcv. */
export interface Selection {
  readonly type: number;
  readonly count: number;
  readonly flags: number;
}

export class MessageQueue extends IpcObject implements Waitable {
  /** Oldest first. */
  readonly messages: Message[] = [];
  bytes = 0;
  capacity: number = IPC_LIMITS.queueSize;
  lastSend = { pid: 0, time: 0 };
  lastReceive = { pid: 0, time: 0 };
  readonly receivers = new Waiters<Selection, Message>(this.processes.scheduler, this);
  readonly roomMade = new SleepEvent(this);

  /** Empty messages count too, or there would be no end to them. */
  hasRoomFor({ bytes }: Message): boolean {
    return this.bytes + bytes.length <= this.capacity && this.messages.length < this.capacity;
  }

  get charge(): number {
    return this.bytes + this.messages.length * MESSAGE_COST;
  }

  /** Whether the queues together hold all that the machine allows them. An empty one can always take a message. */
  get overflowsTable(): boolean {
    if (this.messages.length === 0) return false;
    return (
      (this.table.all as MessageQueue[]).reduce((sum, { charge }) => sum + charge, 0) >= MACHINE_LIMITS.messageBytes
    );
  }

  *wakeSenders(): Steps {
    if (this.roomMade.awaited) yield* wakeup(this.processes.scheduler, this.roomMade);
  }

  *remove(): Steps {
    this.leaveTable();
    yield* this.receivers.dismiss();
    yield* this.wakeSenders();
  }

  describeWait(): Wait {
    return { what: `room in ${this.title}` };
  }

  describeRequest({ type, flags }: Selection): Wait {
    const which = type < 0 ? `up to ${-type}` : flags & MESSAGE_FLAGS.MSG_EXCEPT ? `other than ${type}` : String(type);
    return { what: `a message${type === 0 ? '' : ` of type ${which}`} in ${this.title}` };
  }
}

export function isSelected({ type }: Message, selection: Selection): boolean {
  if (selection.type <= 0) return selection.type === 0 || type <= -selection.type;
  return (type === selection.type) === !(selection.flags & MESSAGE_FLAGS.MSG_EXCEPT);
}

function sizeRefusal({ bytes }: Message, { count, flags }: Selection): Errno | undefined {
  return bytes.length > count && !(flags & MESSAGE_FLAGS.MSG_NOERROR) ? E.E2BIG : undefined;
}

const values = { id: integer, type: integer, count: integer, receiver: integer };

export const msgput = algorithm(
  {
    name: 'msgput',
    summary: 'Gives a message to a process that is waiting for its type, or else adds it to the queue.',
    table: 'ipc',
    values,
    listing: `
      algorithm msgput(queue, message)
          while the queue has no room for it
              fail if told not to wait, or if it is removed
              sleep until a message is taken                 @full
          if a process is waiting for this type
              hand it the message (wakeup)                   @hand-over
          else
              put it at the tail of the queue                @queue
    `,
    situations: {
      full: 'A queue holds only so many bytes, so a sender is held to the pace of the receivers.',
      'hand-over': 'The receiver that has waited longest gets it now, so that nobody can take it before that one runs.',
      queue: 'The sender goes on at once. The message waits, even after its sender has ended.',
    },
  },
  function* (trace, queue: MessageQueue, message: Message, flags: number): Steps<Errno | undefined> {
    const { scheduler, caller } = queue.processes;
    if (trace?.enter({ id: queue.id, type: message.type, count: message.bytes.length })) yield;
    while (!queue.hasRoomFor(message)) {
      if (flags & IPC_FLAGS.IPC_NOWAIT) return E.EAGAIN;
      if (trace?.at('full')) yield;
      const error = yield* sleep(scheduler, queue.roomMade, Sleep.Reenterable);
      if (error || queue.removed) return error ?? E.EIDRM;
    }
    if (queue.overflowsTable) return queue.processes.inodes.notices.refuse('messageBytes', E.ENOMEM);
    queue.lastSend = { pid: caller.pid, time: queue.date };
    for (const waiter of queue.receivers.all.filter(({ request }) => isSelected(message, request))) {
      if (trace?.at('hand-over', { receiver: waiter.process.pid })) yield;
      const refusal = sizeRefusal(message, waiter.request);
      yield* queue.receivers.serve(waiter, refusal ?? message);
      if (refusal) continue;
      queue.lastReceive = { pid: waiter.process.pid, time: queue.date };
      return undefined;
    }
    if (trace?.at('queue')) yield;
    queue.messages.push(message);
    queue.bytes += message.bytes.length;
    return undefined;
  },
);

export const msgtake = algorithm(
  {
    name: 'msgtake',
    summary: 'Takes the first message that a receiver asks for out of a queue, or waits for one.',
    table: 'ipc',
    values,
    listing: `
      algorithm msgtake(queue, type)
          search the queue for the first message of that type
          if there is none
              fail if told not to wait
              sleep until a sender hands one over            @none
          else if it is too long for the receiver
              leave it there, and fail with E2BIG            @too-long
          else
              take it, and wake the senders (wakeup)         @take
    `,
    situations: {
      none: 'Messages of other types may be there. They stay, and do not wake this receiver.',
      'too-long': 'A message is delivered whole or not at all, unless MSG_NOERROR allows it to be cut.',
      take: 'Choosing by type lets many clients share one queue, each taking only the answers that are its own.',
    },
  },
  function* (trace, queue: MessageQueue, selection: Selection): Steps<Message | Errno> {
    const { caller } = queue.processes;
    if (trace?.enter({ id: queue.id, type: selection.type, count: selection.count })) yield;
    let message: Message | undefined;
    for (const each of queue.messages) {
      if (isSelected(each, selection) && (!message || (selection.type < 0 && each.type < message.type))) message = each;
    }
    if (!message) {
      if (selection.flags & IPC_FLAGS.IPC_NOWAIT) return E.ENOMSG;
      if (trace?.at('none')) yield;
      return yield* queue.receivers.await(caller, selection);
    }
    const refusal = sizeRefusal(message, selection);
    if (trace?.at(refusal ? 'too-long' : 'take', { type: message.type })) yield;
    if (refusal) return refusal;
    queue.messages.splice(queue.messages.indexOf(message), 1);
    queue.bytes -= message.bytes.length;
    queue.lastReceive = { pid: caller.pid, time: queue.date };
    yield* queue.wakeSenders();
    return message;
  },
);
