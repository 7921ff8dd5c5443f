// The deadline scheduler, and the anticipatory one that is built on it.
import type { Direction } from '../../../hardware/disk';
import { algorithm } from '../../observe/algorithm';
import type { Steps } from '../../observe/probe';
import { IoScheduler, MILLISECOND, VERDICT_VALUES, type IoSchedulerName, type Verdict } from './io-scheduler';
import type { Request } from './request';
import type { RequestQueue } from './request-queue';

const EXPIRIES = { read_expire: 500, write_expire: 5000, fifo_batch: 2 } as const;
/** A read is near the head if it is within this part of the disk. */
const NEAR = 1 / 8;

export class Deadline extends IoScheduler {
  readonly name: IoSchedulerName = 'deadline';
  readonly tunables: Record<keyof typeof EXPIRIES, number> = { ...EXPIRIES };
  /** How many more to take by age, after one that had expired. */
  batch = 0;

  choose(queue: RequestQueue): Steps<Verdict> {
    return deadline(queue, this);
  }

  /** The request whose time runs out first. */
  mostUrgent({ waiting }: RequestQueue, direction?: Direction): Request | undefined {
    let first: Request | undefined;
    for (const request of waiting) {
      if (direction && request.direction !== direction) continue;
      if (!first || this.expiryOf(request) < this.expiryOf(first)) first = request;
    }
    return first;
  }

  expired(queue: RequestQueue): Request | undefined {
    const request = this.mostUrgent(queue);
    return request && this.expiryOf(request) <= queue.now ? request : undefined;
  }

  private expiryOf({ queued, direction }: Request): number {
    return queued + MILLISECOND * (direction === 'reading' ? this.tunables.read_expire : this.tunables.write_expire);
  }
}

export const deadline = algorithm(
  {
    name: 'deadline',
    summary: 'The I/O scheduler that sorts, but gives a read half a second to be served and a write five.',
    table: 'requests',
    values: VERDICT_VALUES,
    listing: `
      algorithm deadline(queue)
          if the oldest read or the oldest write has expired
              choose that                                    @expired
          else if one expired within the last fifo_batch
              choose the oldest of the same kind             @batch
          else
              choose the lowest block                        @sorted
    `,
    situations: {
      expired: 'It has been passed over for long enough. Reads expire sooner, because a process sleeps on each.',
      batch: 'Those that came just after the expired one are about to expire too, and are often near it.',
      sorted: 'Nothing is urgent, so the order that seeks least is kept.',
    },
  },
  function* (trace, queue: RequestQueue, policy: Deadline): Steps<Verdict> {
    if (trace?.enter({ dev: queue.dev })) yield;
    const expired = policy.expired(queue);
    const following = policy.batch > 0 ? policy.mostUrgent(queue, queue.last?.direction) : undefined;
    const request = expired ?? following ?? queue.waiting[0];
    if (trace?.at(expired ? 'expired' : following ? 'batch' : 'sorted', queue.valuesOf(request))) yield;
    policy.batch = expired ? policy.tunables.fifo_batch : following ? policy.batch - 1 : 0;
    return request;
  },
);

export class Anticipatory extends Deadline {
  override readonly name = 'anticipatory';
  override readonly tunables: Record<keyof typeof EXPIRIES | 'antic_expire', number> = { ...EXPIRIES, antic_expire: 6 };

  override choose(queue: RequestQueue): Steps<Verdict> {
    return anticipatory(queue, this);
  }
}

export const anticipatory = algorithm(
  {
    name: 'anticipatory',
    summary: 'The deadline scheduler with patience: after a read, it waits 6 ms for the same process to read again.',
    table: 'requests',
    values: VERDICT_VALUES,
    listing: `
      algorithm anticipatory(queue)
          if it has just served a read, and nothing has expired
              if that process wants another, near the head
                  choose that                                @foreseen
              if it wants none yet, and antic_expire is not up
                  leave the disk idle until it is            @wait
              give up on that process                        @give-up
          choose as the deadline scheduler does (deadline)   @deadline
    `,
    situations: {
      foreseen: 'The head is still in the right place, which saves a seek away and a seek back.',
      wait: 'The reader cannot ask for its next block until it has run. A short wait costs less than two seeks.',
      'give-up': 'The guess was wrong: the process has stopped reading, or has gone to another part of the disk.',
    },
  },
  function* (trace, queue: RequestQueue, policy: Anticipatory): Steps<Verdict> {
    const { dev, last, waiting, disk, now } = queue;
    if (trace?.enter({ dev })) yield;
    if (last?.direction === 'reading' && !policy.expired(queue)) {
      const reads = waiting.filter(({ pid, direction }) => pid === last.pid && direction === 'reading');
      const near = reads.find(({ offset }) => Math.abs(offset - disk.head) <= NEAR * disk.storage.size);
      if (near) {
        if (trace?.at('foreseen', queue.valuesOf(near))) yield;
        return near;
      }
      const until = last.finished + policy.tunables.antic_expire * MILLISECOND;
      const waits = now < until && !waiting.some(({ pid, synchronous }) => pid === last.pid && synchronous);
      if (trace?.at(waits ? 'wait' : 'give-up', { owner: last.pid })) yield;
      if (waits) return until;
    }
    if (trace?.at('deadline')) yield;
    return yield* deadline(queue, policy);
  },
);
