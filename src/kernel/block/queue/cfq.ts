// Completely fair queueing. A process's queue is its own requests, as they stand in the disk's sorted one.
import { algorithm } from '../../observe/algorithm';
import type { Steps } from '../../observe/probe';
import { IoScheduler, MILLISECOND, VERDICT_VALUES, type Verdict } from './io-scheduler';
import type { Request } from './request';
import type { RequestQueue } from './request-queue';

export class Cfq extends IoScheduler {
  readonly name = 'cfq';
  readonly tunables = { slice_sync: 100, slice_idle: 10 };
  /** The pid whose turn it is. */
  owner = 0;
  sliceEnd = 0;

  choose(queue: RequestQueue): Steps<Verdict> {
    return cfq(queue, this);
  }

  override partnerOf(queue: RequestQueue, request: Request): Request | undefined {
    return queue.waiting.findLast((other) => other.pid === request.pid && queue.canMerge(other, request));
  }
}

export const cfq = algorithm(
  {
    name: 'cfq',
    summary: 'The I/O scheduler that gives each process the disk in turn, for the same time however much it asks for.',
    table: 'requests',
    values: VERDICT_VALUES,
    listing: `
      algorithm cfq(queue)
          if the process whose turn it is has time left
              if it has requests
                  choose one; first those it sleeps on       @in-turn
              if it slept on its last, and slice_idle is not up
                  leave the disk idle until it is            @idle
          give the next process a slice, and choose for it   @next-process
    `,
    situations: {
      idle: 'A process that reads has one request at a time. Without this wait it would lose its turn after each.',
      'next-process':
        'The disk is shared by time, so a process with a hundred requests gets no more than one with one.',
    },
  },
  function* (trace, queue: RequestQueue, policy: Cfq): Steps<Verdict> {
    const { dev, last, waiting, now } = queue;
    const { owner, sliceEnd, tunables } = policy;
    if (trace?.enter({ dev, owner })) yield;
    if (now < sliceEnd) {
      const own = nextOf(waiting, owner);
      if (own) {
        if (trace?.at('in-turn', queue.valuesOf(own))) yield;
        return own;
      }
      const until = last?.synchronous ? last.finished + tunables.slice_idle * MILLISECOND : now;
      if (now < until) {
        if (trace?.at('idle')) yield;
        return Math.min(until, sliceEnd);
      }
    }
    const pids = [...new Set(waiting.map(({ pid }) => pid))].sort((a, b) => a - b);
    const request = nextOf(waiting, pids.find((pid) => pid > owner) ?? pids[0]) ?? waiting[0];
    if (trace?.at('next-process', queue.valuesOf(request))) yield;
    policy.owner = request.pid;
    policy.sliceEnd = now + tunables.slice_sync * MILLISECOND;
    return request;
  },
);

function nextOf(waiting: readonly Request[], owner: number): Request | undefined {
  return (
    waiting.find(({ pid, synchronous }) => pid === owner && synchronous) ?? waiting.find(({ pid }) => pid === owner)
  );
}
