// The asynchronous requests that have not ended. Each keeps its file open. How one ended is in its owner's control
// block, so the kernel keeps nothing afterwards.
import type { Errno } from '../../abi/errors';
import type { OpenFile } from '../fs/files/open-file';
import type { Format } from '../observe/formats';
import type { Probe, Steps } from '../observe/probe';
import type { Process } from '../process/process';
import type { ProcessTable } from '../process/process-table';
import type { Pending } from '../process/signal-state';
import { SleepEvent, type EventWatcher, type Wait, type Waitable } from '../sched/event';
import { wakeup } from '../sched/sleep';

export type Operation = 'read' | 'write' | 'sync';

/** The requests of one lio_listio. */
export interface Batch {
  left: number;
  failed: boolean;
  notice: Pending | undefined;
}

/** What a control block asks for. */
export interface Order {
  /** Of the control block. */
  readonly address: number;
  readonly operation: Operation;
  readonly fd: number;
  readonly buffer: number;
  readonly count: number;
  readonly offset: number;
  notice: Pending | undefined;
  readonly batch?: Batch;
}

export class AioRequest implements EventWatcher {
  /** Blocked, it waits for its file to be ready, and takes up no daemon. */
  state: 'queued' | 'running' | 'blocked' = 'queued';
  /** Bytes of a write that a pipe or a socket has taken so far. */
  done = 0;
  events: SleepEvent[] = [];
  readonly sleptOn = true;

  constructor(
    private readonly queue: AioQueue,
    readonly id: number,
    readonly owner: Process,
    readonly order: Order,
    /** Absent if the descriptor was not open. */
    readonly file: OpenFile | undefined,
  ) {}

  /** The reads and the writes of a stream do not wait for each other. */
  follows({ owner, file, order }: AioRequest): boolean {
    const isStream = file?.channel?.readiness !== undefined;
    return owner === this.owner && file === this.file && (!isStream || order.operation === this.order.operation);
  }

  watch(events: SleepEvent[]): void {
    for (const event of this.events) event.watchers = event.watchers.filter((watcher) => watcher !== this);
    for (const event of events) event.watchers = [...event.watchers, this];
    this.events = events;
  }

  notice(): Steps {
    this.watch([]);
    this.state = 'queued';
    return this.queue.wake(this.queue.work);
  }
}

export const aioValue: Format<AioRequest> = {
  datum: ({ id }) => id,
  text: ({ id, order, owner }) => `request ${id}: ${order.operation} of fd ${order.fd} for process ${owner.pid}`,
  row: ({ id }) => ({ table: 'aio', id: String(id) }),
};

export type Result = number | Errno;

export class AioQueue implements Waitable {
  readonly probe: Probe;
  /** Oldest first. */
  readonly requests: AioRequest[] = [];
  readonly work = new SleepEvent(this);
  readonly ended = new SleepEvent(this);
  daemons = 0;
  private lastId = 0;

  constructor(readonly processes: ProcessTable) {
    this.probe = processes.probe;
  }

  /** The oldest that a daemon could start on. */
  get next(): AioRequest | undefined {
    return this.requests.find((request) => request.state === 'queued' && !this.isBehindAnother(request));
  }

  add(owner: Process, order: Order): AioRequest {
    const file = owner.descriptors.get(order.fd);
    if (file) file.count++;
    const request = new AioRequest(this, ++this.lastId, owner, order, file);
    this.requests.push(request);
    return request;
  }

  of(owner: Process): AioRequest[] {
    return this.requests.filter((request) => request.owner === owner);
  }

  isBehindAnother(request: AioRequest): boolean {
    return this.requests.find((other) => other === request || request.follows(other)) !== request;
  }

  *wake(event: SleepEvent): Steps {
    if (event.awaited) yield* wakeup(this.processes.scheduler, event);
  }

  describeWait(event: SleepEvent): Wait {
    return { what: event === this.work ? 'an asynchronous request' : 'asynchronous I/O to end' };
  }
}
