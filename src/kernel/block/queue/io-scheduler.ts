// What a request queue asks of its scheduler. Any order is safe: whoever needs one write on the disk before another
// waits for the first before it queues the second.
import { integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { requestValue, type Request } from './request';
import type { RequestQueue } from './request-queue';

export const IO_SCHEDULER_NAMES = ['noop', 'elevator', 'deadline', 'anticipatory', 'cfq'] as const;
export type IoSchedulerName = (typeof IO_SCHEDULER_NAMES)[number];

/** Tunables count milliseconds, and the clock microseconds. */
export const MILLISECOND = 1000;

/** The request to serve, or the time until which to leave the disk idle unless another comes. */
export type Verdict = Request | number;

export const VERDICT_VALUES = { dev: integer, block: integer, owner: integer, request: requestValue };

export abstract class IoScheduler {
  abstract readonly name: IoSchedulerName;
  /** By the names of their files in /sys/block/dskN/queue/iosched. */
  abstract readonly tunables: Record<string, number>;

  /** Called only while requests are waiting. It leaves them in the queue, and never sleeps. */
  abstract choose(queue: RequestQueue): Steps<Verdict>;

  /** The waiting request that a new one can join. */
  partnerOf(queue: RequestQueue, request: Request): Request | undefined {
    return queue.waiting.findLast((other) => queue.canMerge(other, request));
  }

  /** Where in the queue a new request goes. */
  placeOf({ waiting }: RequestQueue, { offset }: Request): number {
    const place = waiting.findIndex((other) => other.offset > offset);
    return place < 0 ? waiting.length : place;
  }
}
