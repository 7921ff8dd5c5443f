// The two ends of a disk's queue. Neither sleeps.
import { addressOf, type Direction } from '../../../hardware/disk';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import { bufferValue, type Buffer } from '../buffer';
import { VERDICT_VALUES } from './io-scheduler';
import type { RequestQueue } from './request-queue';

/** Takes the buffer busy. If it has no holder, the interrupt will release it. */
export const strategy = algorithm(
  {
    name: 'strategy',
    summary: "Puts a buffer in its disk's queue, and returns without waiting for the transfer.",
    table: 'requests',
    values: { ...VERDICT_VALUES, buffer: bufferValue },
    listing: `
      algorithm strategy(buffer)
          if a waiting request lies next to it on the disk
              make the two one transfer                      @merge
          else
              queue it where the I/O scheduler says          @queue
          if the disk is idle, and no batch is being gathered
              start it (diskstart)                           @start
    `,
    situations: { merge: 'One long transfer needs one seek and one interrupt, where two short ones need two.' },
  },
  function* (trace, queue: RequestQueue, buffer: Buffer, direction: Direction) {
    if (trace?.enter({ dev: buffer.dev, block: buffer.block, buffer })) yield;
    const request = queue.newRequest(buffer, direction);
    const partner = queue.policy.partnerOf(queue, request);
    if (trace?.at(partner ? 'merge' : 'queue', { request: partner ?? request })) yield;
    buffer.transfer = direction;
    buffer.error = false;
    if (partner) partner.absorb(request);
    else queue.insert(request);
    if (queue.active || queue.pause === 'plugged') return;
    if (trace?.at('start')) yield;
    if (queue.pause) queue.scheduler.clock.cancel(queue.device);
    yield* diskstart(queue, queue.now);
  },
);

export const diskstart = algorithm(
  {
    name: 'diskstart',
    summary: 'Gives an idle disk the request that its I/O scheduler chooses.',
    table: 'requests',
    values: {
      ...{ ...VERDICT_VALUES, cylinder: integer, head: integer, sector: integer },
      ...{ seek: integer, rotation: integer, transfer: integer },
    },
    listing: `
      algorithm diskstart(queue)
          ask the I/O scheduler which request is next        @choose
          if it would rather wait for a better one
              ask for an interrupt when its patience ends    @pause
          else if the request is on another cylinder
              seek, wait for its sector, and transfer        @seek
          else
              wait for its sector, and transfer              @same-cylinder
    `,
    situations: {
      seek: 'The arm has to move, which takes from 1 ms to 8 ms. This is the time that a scheduler tries to save.',
      'same-cylinder': 'The arm stays where it is. A sector that has just gone by still costs a whole turn, of 4 ms.',
    },
  },
  function* (trace, queue: RequestQueue, moment: number) {
    const { disk } = queue;
    if (trace?.enter({ dev: queue.dev })) yield;
    if (trace?.at('choose')) yield;
    queue.pause = undefined;
    const verdict = yield* queue.policy.choose(queue);
    if (typeof verdict === 'number') {
      if (trace?.at('pause')) yield;
      return queue.pauseUntil(verdict, 'anticipating');
    }
    const start = Math.max(moment, verdict.queued);
    if (trace) {
      const { offset, length } = verdict;
      const seek = disk.seekTime(offset);
      const [rotation, transfer] = [disk.rotationTime(offset, start + seek), disk.transferTime(length)];
      const { block, owner, request } = queue.valuesOf(verdict);
      const { cylinder, head, sector } = addressOf(offset);
      const values = { block, owner, request, cylinder, head, sector, seek, rotation, transfer };
      if (trace.at(seek ? 'seek' : 'same-cylinder', values)) yield;
    }
    queue.start(verdict, start);
  },
);
