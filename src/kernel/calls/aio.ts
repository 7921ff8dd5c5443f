// POSIX asynchronous I/O. aio_error and aio_return only read the control block, so they are libc's.
import { FCNTL } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { AIO, AIO_MAX, AIOCB, LIO_MODES, LIO_OPERATIONS, SIGEVENT, SIGEVENT_KINDS } from '../../abi/io';
import { decodeScalar, decodeStruct, type Fields } from '../../abi/layout';
import { SIGNAL_CODES } from '../../abi/process-constants';
import { signalNumbered } from '../../abi/signals';
import { abandon, cancel, leaveBatch, storeResult } from '../aio/aiodone';
import { aioValue, type AioQueue, type AioRequest, type Batch, type Operation } from '../aio/queue';
import type { Kernel } from '../kernel';
import type { UserMemory } from '../memory/user-memory';
import type { Steps } from '../observe/probe';
import type { Process, SpaceUser } from '../process/process';
import type { Pending } from '../process/signal-state';
import { sleepUpTo, timeIsUp } from '../readiness/pollscan';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { summonDaemon } from './aio-daemon';
import { copyTimeout } from './polling';
import { systemCall, type Outcome, type TraceOf } from './system-call';

type Control = Fields<typeof AIOCB.members>;

const POINTER_SIZE = 8;
const LISTED: Partial<Record<number, Operation>> = {
  [LIO_OPERATIONS.LIO_READ]: 'read',
  [LIO_OPERATIONS.LIO_WRITE]: 'write',
};

const table = 'aio';

const QUEUEING = {
  table,
  values: { request: aioValue },
  listing: `
    copy the control block, and mark it EINPROGRESS
    queue a request, which keeps the file open
    wake a daemon (wakeup), and return at once           @queued
  `,
} as const;

export const aio_read = systemCall('aio_read', QUEUEING, (trace, kernel, process, { control }) =>
  submit(trace, kernel, process, control, 'read'),
);

export const aio_write = systemCall('aio_write', QUEUEING, (trace, kernel, process, { control }) =>
  submit(trace, kernel, process, control, 'write'),
);

export const aio_fsync = systemCall('aio_fsync', QUEUEING, function* (trace, kernel, process, { manner, control }) {
  if (manner !== FCNTL.O_SYNC && manner !== FCNTL.O_DSYNC) return E.EINVAL;
  return yield* submit(trace, kernel, process, control, 'sync');
});

function* submit(
  trace: TraceOf<typeof QUEUEING>,
  kernel: Kernel,
  process: Process,
  address: number,
  operation: Operation,
): Steps<Outcome> {
  const control = yield* copyControl(process.space, address);
  if (failed(control)) return control;
  if (operation === 'sync' && !process.descriptors.get(control.aio_fildes)) return E.EBADF;
  const request = yield* enqueue(kernel, process, address, control, operation);
  if (failed(request)) return request;
  if (trace?.at('queued', { request })) yield;
  yield* summonDaemon(kernel);
  return 0;
}

class Requester implements SpaceUser {
  constructor(private readonly queue: AioQueue) {}

  leave(process: Process): Steps {
    return abandon(this.queue, process);
  }
}

/** A refusal is stored in the control block too. */
function* enqueue(
  kernel: Kernel,
  process: Process,
  address: number,
  control: Control,
  operation: Operation | undefined,
  batch?: Batch,
): Steps<AioRequest | Errno> {
  const { aio } = kernel;
  const { aio_fildes: fd, aio_buf: buffer, aio_nbytes: count, aio_offset: offset, aio_reqprio: priority } = control;
  const notice = noticeOf(kernel, process, control.aio_sigevent);
  const isRanked = operation === 'sync' || (priority >= 0 && priority <= AIO.AIO_PRIO_DELTA_MAX);
  if (!operation || !isRanked || failed(notice) || aio.requests.length >= AIO_MAX) {
    const refusal = operation && isRanked && !failed(notice) ? E.EAGAIN : E.EINVAL;
    yield* storeResult(process, address, refusal);
    return refusal;
  }
  const stored = yield* storeResult(process, address, E.EINPROGRESS);
  if (failed(stored)) return stored;
  process.spaceUser ??= new Requester(aio);
  if (batch) batch.left++;
  return aio.add(process, { address, operation, fd, buffer, count, offset, notice, batch });
}

function noticeOf(
  { notices }: Kernel,
  { pid, credentials }: Process,
  { sigev_notify: kind, sigev_signo: number, sigev_value: value }: Control['aio_sigevent'],
): Pending | Errno | undefined {
  if (kind === SIGEVENT_KINDS.SIGEV_THREAD) {
    notices.hint('sigev-thread', 'Bachpoint has no threads, so SIGEV_THREAD is refused. Use SIGEV_SIGNAL.');
    return E.EINVAL;
  }
  if (kind !== SIGEVENT_KINDS.SIGEV_SIGNAL || number === 0) return undefined;
  const signal = signalNumbered(number);
  return signal ? { signal, origin: { code: SIGNAL_CODES.SI_ASYNCIO, pid, uid: credentials.uid, value } } : E.EINVAL;
}

export const lio_listio = systemCall(
  'lio_listio',
  {
    table,
    listing: `
      queue a request for each control block in the list   @queue
      with LIO_WAIT, until all have ended
          sleep                                            @wait
      fail with EIO if any was refused, or has failed
    `,
  },
  function* (trace, kernel, process, { mode, list, count, event }) {
    const { aio, scheduler } = kernel;
    const waits = mode === LIO_MODES.LIO_WAIT;
    if (!waits && mode !== LIO_MODES.LIO_NOWAIT) return E.EINVAL;
    const addresses = yield* copyList(process.space, list, count);
    if (failed(addresses)) return addresses;
    const bytes = waits || event === 0 ? undefined : yield* process.space.copyIn(event, SIGEVENT.size);
    const notice = failed(bytes) ? bytes : bytes && noticeOf(kernel, process, decodeStruct(SIGEVENT, bytes));
    if (failed(notice)) return notice;

    if (trace?.at('queue')) yield;
    // The call itself counts as one, so that the list cannot end while it is still being queued.
    const batch: Batch = { left: 1, failed: false, notice };
    for (const address of addresses) {
      const control = yield* copyControl(process.space, address);
      if (!failed(control) && control.aio_lio_opcode === LIO_OPERATIONS.LIO_NOP) continue;
      const request = failed(control)
        ? control
        : yield* enqueue(kernel, process, address, control, LISTED[control.aio_lio_opcode], batch);
      batch.failed ||= failed(request);
    }
    yield* summonDaemon(kernel);
    yield* leaveBatch(aio, process, batch, false);
    while (waits && batch.left > 0) {
      if (trace?.at('wait')) yield;
      if (yield* sleep(scheduler, aio.ended, Sleep.Interruptible)) return E.EINTR;
    }
    return batch.failed ? E.EIO : 0;
  },
);

export const aio_suspend = systemCall(
  'aio_suspend',
  {
    table,
    listing: `
      while every request in the list is in progress
          if the time is up, fail with EAGAIN
          sleep until a request ends                       @wait
    `,
    situations: { wait: 'The process has run out of other work, so from here on the I/O is as good as synchronous.' },
  },
  function* (trace, { aio, scheduler }, process, { list, count, timeout: address }) {
    const addresses = yield* copyList(process.space, list, count);
    if (failed(addresses)) return addresses;
    const timeout = yield* copyTimeout(process.space, address);
    if (failed(timeout)) return timeout;
    for (;;) {
      const inProgress = new Set(aio.of(process).map(({ order }) => order.address));
      if (addresses.length === 0 || !addresses.every((each) => inProgress.has(each))) return 0;
      if (timeIsUp(scheduler, timeout)) return E.EAGAIN;
      if (trace?.at('wait')) yield;
      if (yield* sleepUpTo(scheduler, [aio.ended], timeout)) return E.EINTR;
    }
  },
);

export const aio_cancel = systemCall(
  'aio_cancel',
  {
    table,
    listing: `
      find the request, or all those on the descriptor
      end with ECANCELED each that waits its turn (aiodone) @cancel
      say whether any is left, being under way
    `,
  },
  function* (trace, { aio }, process, { fd, control: address }) {
    if (!process.descriptors.get(fd)) return E.EBADF;
    const control = address === 0 ? undefined : yield* copyControl(process.space, address);
    if (failed(control)) return control;
    if (control && control.aio_fildes !== fd) return E.EINVAL;
    const named = aio.of(process).filter(({ order }) => (control ? order.address === address : order.fd === fd));
    if (named.length === 0) return AIO.AIO_ALLDONE;
    if (trace?.at('cancel')) yield;
    const waiting = named.filter((request) => aio.isBehindAnother(request));
    yield* cancel(aio, waiting);
    return waiting.length === named.length ? AIO.AIO_CANCELED : AIO.AIO_NOTCANCELED;
  },
);

function* copyControl(memory: UserMemory, address: number): Steps<Control | Errno> {
  const bytes = yield* memory.copyIn(address, AIOCB.size);
  return failed(bytes) ? bytes : decodeStruct(AIOCB, bytes);
}

/** Leaves out the null pointers. */
function* copyList(memory: UserMemory, list: number, count: number): Steps<number[] | Errno> {
  if (count < 0 || count > AIO_MAX) return E.EINVAL;
  const bytes = yield* memory.copyIn(list, count * POINTER_SIZE);
  if (failed(bytes)) return bytes;
  return Array.from({ length: count }, (_, index) => decodeScalar('void *', bytes, index * POINTER_SIZE)).filter(
    Boolean,
  );
}
