// The daemons that make the calls which asynchronous requests ask for. They are started as they are needed.
import { E, failed } from '../../abi/errors';
import { Context } from '../../hardware/cpu';
import { aiodone } from '../aio/aiodone';
import { aioValue, type AioRequest, type Result } from '../aio/queue';
import type { OpenFile } from '../fs/files/open-file';
import { eventsFor, READABLE, WRITABLE } from '../fs/files/readiness';
import type { Kernel } from '../kernel';
import { AddressSpace } from '../memory/address-space';
import { algorithm } from '../observe/algorithm';
import { atOnce, type Steps } from '../observe/probe';
import { Process } from '../process/process';
import { FIRST_DAEMON_PID } from '../process/process-table';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { pread, pwrite, read, write } from './read-write';
import { fsync } from './sync';

const MOST_DAEMONS = 4;
/** After those that a machine boots with. */
const FIRST_AIO_PID = FIRST_DAEMON_PID + 100;

class AioDaemon extends Process {
  override readonly urgent = true;
  serving = false;

  constructor(private readonly kernel: Kernel) {
    const { processes, pager, aio } = kernel;
    const image = { programId: '', space: new AddressSpace(pager), context: new Context() };
    super(processes, FIRST_AIO_PID + aio.daemons, 'aiod', image, processes.init);
    this.kernelProgram = this;
  }

  /** While it serves, every sleep that might never end gives way at once, as if to a signal. */
  override get signalled(): boolean {
    return this.serving;
  }

  override heedSignals(): Steps<boolean> {
    return atOnce(this.serving);
  }

  *main(): Steps {
    const { aio, scheduler } = this.kernel;
    for (;;) {
      const request = this.reentering ? undefined : aio.next;
      yield* request ? aiod(this.kernel, this, request) : sleep(scheduler, aio.work, Sleep.Reenterable);
    }
  }

  /** Makes the call with the owner's memory, rights and limits. */
  *perform({ owner, order, done }: AioRequest, file: OpenFile): Steps<Result> {
    const { kernel, space, credentials, limits } = this;
    Object.assign(this, { space: owner.space, credentials: owner.credentials, limits: owner.limits });
    this.serving = this.borrowsSpace = true;
    this.descriptors.set(order.fd, file);
    const given = { fd: order.fd, buffer: order.buffer + done, count: order.count - done };
    const [atOffset, inStream] = order.operation === 'read' ? [pread, read] : [pwrite, write];
    const result = yield* order.operation === 'sync'
      ? fsync.run(kernel, this, { fd: order.fd })
      : file.channel && !file.channel.seekable
        ? inStream.run(kernel, this, given)
        : atOffset.run(kernel, this, { ...given, offset: order.offset });
    this.descriptors.set(order.fd, undefined);
    this.serving = this.borrowsSpace = false;
    this.timer?.cancel();
    Object.assign(this, { space, credentials, limits, progress: 0, timer: undefined });
    return result;
  }
}

/** Has a daemon take up the queue, starting another if all are busy. */
export function* summonDaemon(kernel: Kernel): Steps {
  const { aio, processes, scheduler } = kernel;
  if (!aio.next) return;
  if (aio.work.awaited || aio.daemons === MOST_DAEMONS) return yield* aio.wake(aio.work);
  const daemon = new AioDaemon(kernel);
  aio.daemons++;
  processes.add(daemon, undefined);
  scheduler.makeReady(daemon);
}

export const aiod = algorithm(
  {
    name: 'aiod',
    summary: 'Serves one asynchronous request, in a daemon, while the process that made it runs on.',
    table: 'aio',
    values: { request: aioValue },
    listing: `
      algorithm aiod(request)
          make the call, with the owner's memory             @call
          if a pipe, terminal or socket would have it wait
              put the request by until that is ready         @blocked
          else
              end the request (aiodone)                      @done
    `,
    situations: { blocked: 'The disk always answers, but this wait might never end, so no daemon is tied up in it.' },
  },
  function* (trace, kernel: Kernel, daemon: AioDaemon, request: AioRequest) {
    const { aio } = kernel;
    const { file, order } = request;
    if (trace?.enter({ request })) yield;
    if (trace?.at('call')) yield;
    request.state = 'running';
    yield* summonDaemon(kernel);
    const result = file ? yield* daemon.perform(request, file) : E.EBADF;
    if (!failed(result)) request.done += result;
    const isPartial = !failed(result) && order.operation === 'write' && request.done < order.count;
    const wanted = order.operation === 'read' ? READABLE : WRITABLE;
    const events =
      file && !file.nonBlocking && (result === E.EINTR || isPartial) ? eventsFor(file.readiness, wanted) : [];
    if (events.length > 0) {
      if (trace?.at('blocked')) yield;
      request.state = 'blocked';
      request.watch(events);
      // An owner that is ending waits to cancel it.
      yield* aio.wake(aio.ended);
    } else {
      if (trace?.at('done')) yield;
      yield* aiodone(aio, request, request.done || (result === E.EINTR ? E.EAGAIN : result));
    }
  },
);
