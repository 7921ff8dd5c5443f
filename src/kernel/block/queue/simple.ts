// The two schedulers that do all their work as requests come, and then serve the queue from its head.
import { algorithm } from '../../observe/algorithm';
import type { Steps } from '../../observe/probe';
import { IoScheduler, MILLISECOND, VERDICT_VALUES, type Verdict } from './io-scheduler';
import type { Request } from './request';
import type { RequestQueue } from './request-queue';

export class Noop extends IoScheduler {
  readonly name = 'noop';
  readonly tunables = {};

  choose(queue: RequestQueue): Steps<Verdict> {
    return noop(queue);
  }

  /** Only at the very end, so that buffers are finished in exactly the order in which they came. */
  override partnerOf(queue: RequestQueue, request: Request): Request | undefined {
    const last = queue.waiting.at(-1);
    return last?.end === request.offset && queue.canMerge(last, request) ? last : undefined;
  }

  override placeOf({ waiting }: RequestQueue): number {
    return waiting.length;
  }
}

export const noop = algorithm(
  {
    name: 'noop',
    summary: 'The I/O scheduler that merges but never sorts: first come, first served.',
    table: 'requests',
    values: VERDICT_VALUES,
    listing: `
      algorithm noop(queue)
          choose the request that came first                 @first
    `,
  },
  function* (trace, queue: RequestQueue): Steps<Verdict> {
    if (trace?.enter({ dev: queue.dev })) yield;
    if (trace?.at('first', queue.valuesOf(queue.waiting[0]))) yield;
    return queue.waiting[0];
  },
);

export class Elevator extends IoScheduler {
  readonly name = 'elevator';
  readonly tunables = { max_age: 2000 };

  choose(queue: RequestQueue): Steps<Verdict> {
    return elevator(queue, this);
  }

  override placeOf(queue: RequestQueue, request: Request): number {
    return this.isOverdue(queue) ? queue.waiting.length : super.placeOf(queue, request);
  }

  isOverdue({ waiting, now }: RequestQueue): boolean {
    return waiting.some(({ queued }) => now - queued >= this.tunables.max_age * MILLISECOND);
  }
}

export const elevator = algorithm(
  {
    name: 'elevator',
    summary: 'The I/O scheduler that keeps the queue in the order of the disk, until a request has grown too old.',
    table: 'requests',
    values: VERDICT_VALUES,
    listing: `
      algorithm elevator(queue)
          if a request has waited longer than max_age
              choose the head: newcomers now go to the tail  @overdue
          else
              choose the head, which is the lowest block     @sorted
    `,
    situations: {
      overdue: 'Requests for low blocks have kept passing an old one, so sorting stops until it has been served.',
      sorted: 'The head goes one way across the disk, rather than to and fro.',
    },
  },
  function* (trace, queue: RequestQueue, policy: Elevator): Steps<Verdict> {
    if (trace?.enter({ dev: queue.dev })) yield;
    if (trace?.at(policy.isOverdue(queue) ? 'overdue' : 'sorted', queue.valuesOf(queue.waiting[0]))) yield;
    return queue.waiting[0];
  },
);
