// How an asynchronous request ends.
import { E, failed } from '../../abi/errors';
import { AIOCB } from '../../abi/io';
import { encodeScalars } from '../../abi/layout';
import { algorithm } from '../observe/algorithm';
import { errno, integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { psignal } from '../process/psignal';
import { sleep } from '../sched/sleep';
import { aioValue, type AioQueue, type AioRequest, type Batch, type Result } from './queue';

export const aiodone = algorithm(
  {
    name: 'aiodone',
    summary: 'Ends an asynchronous request, and tells the process that made it.',
    table: 'aio',
    values: { request: aioValue, count: integer, errno },
    listing: `
      algorithm aiodone(request, result)
          give up its reference to the open file
          store the result in the control block              @store
          if the control block asks for a signal
              send it, with its value (psignal)              @signal
          if it is the last of a list, send the list's too
          wake those who wait for requests to end (wakeup)
    `,
    situations: { signal: 'The process never asked whether the request had ended. It is interrupted, and told.' },
  },
  function* (trace, queue: AioQueue, request: AioRequest, result: Result) {
    const { owner, order } = request;
    if (trace?.enter(failed(result) ? { request, errno: result } : { request, count: result })) yield;
    yield* letGo(queue, request);
    if (trace?.at('store')) yield;
    yield* storeResult(owner, order.address, result);
    queue.requests.splice(queue.requests.indexOf(request), 1);
    if (order.notice) {
      if (trace?.at('signal')) yield;
      yield* psignal(queue.processes, owner, order.notice.signal, order.notice.origin);
    }
    if (order.batch) yield* leaveBatch(queue, owner, order.batch, failed(result));
    yield* queue.wake(queue.ended);
  },
);

/** The error goes last, since that is what the process watches. */
export function* storeResult({ space }: Process, address: number, result: Result): Steps<Result> {
  const [value, error] = failed(result) ? [-1, result.number] : [result, 0];
  return (
    (yield* space.copyOut(address + AIOCB.offsets.result, encodeScalars('ssize_t', value))) ??
    (yield* space.copyOut(address + AIOCB.offsets.error, encodeScalars('int', error))) ??
    0
  );
}

export function* leaveBatch({ processes }: AioQueue, owner: Process, batch: Batch, hasFailed: boolean): Steps {
  batch.failed ||= hasFailed;
  if (--batch.left === 0 && batch.notice) yield* psignal(processes, owner, batch.notice.signal, batch.notice.origin);
}

/** It is no close, so the process keeps its locks. */
function* letGo({ processes }: AioQueue, request: AioRequest): Steps {
  const { file } = request;
  request.watch([]);
  request.state = 'running';
  if (file && file.count > 1) file.count--;
  else if (file) yield* processes.files.release(file);
}

/** They are all taken from the daemons first, since ending one may sleep. */
export function* cancel(queue: AioQueue, requests: readonly AioRequest[]): Steps {
  for (const request of requests) {
    request.watch([]);
    request.state = 'running';
  }
  for (const request of requests) yield* aiodone(queue, request, E.ECANCELED);
  if (queue.next) yield* queue.wake(queue.work);
}

/** For exec and exit: no daemon may touch the process's memory after this, nor signal the next program. */
export function* abandon(queue: AioQueue, owner: Process): Steps {
  for (const { order } of queue.of(owner)) {
    order.notice = undefined;
    if (order.batch) order.batch.notice = undefined;
  }
  while (queue.of(owner).length > 0) {
    const idle = queue.of(owner).filter(({ state }) => state !== 'running');
    yield* idle.length > 0 ? cancel(queue, idle) : sleep(queue.processes.scheduler, queue.ended);
  }
}
