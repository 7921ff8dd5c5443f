// A set of semaphores, on which a list of operations is done all at once or not at all.
import { E, failed, type Errno } from '../../../abi/errors';
import { IPC_FLAGS, IPC_LIMITS, SEM_UNDO } from '../../../abi/ipc';
import { algorithm } from '../../observe/algorithm';
import { integer, listOf } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import type { Debt, Process } from '../../process/process';
import type { Wait } from '../../sched/event';
import type { Timer } from '../../sched/timer';
import { IpcObject, type IpcTable } from './objects';
import { Waiters } from './waiters';

export interface Operation {
  readonly number: number;
  /** Above 0 raises, below 0 lowers, and 0 waits for zero. */
  readonly change: number;
  readonly flags: number;
}

export class SemaphoreSet extends IpcObject implements Debt {
  readonly values: number[];
  /** For each semaphore, the last process that operated on it. */
  readonly lastPids: number[];
  /** For each, the last process that lowered it, unless it has been raised since: its holder, if it is used as a lock. */
  private readonly takers: number[];
  operationTime = 0;
  /** What has to be added to each semaphore when a process ends. */
  readonly adjustments = new Map<Process, Map<number, number>>();
  readonly waiters = new Waiters<readonly Operation[], 'done'>(this.processes.scheduler, this);

  constructor(table: IpcTable<SemaphoreSet>, key: number, mode: number, count: number) {
    super(table, key, mode);
    [this.values, this.lastPids, this.takers] = [0, 0, 0].map(() => Array<number>(count).fill(0));
  }

  /** The first operation that cannot be done now, or why none ever could. Nothing if all can. */
  obstacle(operations: readonly Operation[]): Operation | Errno | undefined {
    const tried = new Map<number, number>();
    for (const operation of operations) {
      const { number, change } = operation;
      const value = (tried.get(number) ?? this.values[number]) + change;
      if (change === 0 ? value !== 0 : value < 0) return operation.flags & IPC_FLAGS.IPC_NOWAIT ? E.EAGAIN : operation;
      if (value > IPC_LIMITS.semaphoreValue) return E.ERANGE;
      tried.set(number, value);
    }
    return undefined;
  }

  apply(process: Process, operations: readonly Operation[]): void {
    for (const { number, change, flags } of operations) {
      this.values[number] += change;
      this.lastPids[number] = process.pid;
      if (change !== 0) this.takers[number] = change < 0 ? process.pid : 0;
      if (!(flags & SEM_UNDO) || change === 0) continue;
      const owed = this.adjustments.get(process) ?? new Map<number, number>();
      this.adjustments.set(process, owed.set(number, (owed.get(number) ?? 0) - change));
      process.debts.add(this);
    }
    this.operationTime = this.date;
  }

  /** For SETVAL and SETALL, which also forgive what processes owe the semaphore. */
  assign(number: number, value: number): void {
    this.values[number] = value;
    this.lastPids[number] = this.processes.caller.pid;
    this.takers[number] = 0;
    for (const owed of this.adjustments.values()) owed.delete(number);
    this.changeTime = this.date;
  }

  /** How many processes wait for a semaphore to rise, or to be zero. */
  waitingOn(number: number, forZero: boolean): number {
    return this.waiters.all
      .map(({ request }) => this.obstacle(request))
      .filter((at) => at && !failed(at) && at.number === number && (at.change === 0) === forZero).length;
  }

  settle(process: Process): Steps {
    return semexit(this, process);
  }

  *remove(): Steps {
    this.leaveTable();
    for (const process of this.adjustments.keys()) process.debts.delete(this);
    yield* this.waiters.dismiss();
  }

  describeRequest(operations: readonly Operation[]): Wait {
    const obstacle = this.obstacle(operations);
    const { number, change } = obstacle && !failed(obstacle) ? obstacle : operations[0];
    const what = `semaphore ${number} of set ${this.id} to ${change === 0 ? 'be zero' : 'rise'}`;
    return { what, holders: change === 0 ? [] : [this.takers[number]], heldAs: 'last lowered by' };
  }
}

const values = { id: integer, number: integer, values: listOf(integer), waiter: integer };

export const semapply = algorithm(
  {
    name: 'semapply',
    summary: 'Does a list of operations on a set of semaphores, all in one step.',
    table: 'ipc',
    values,
    listing: `
      algorithm semapply(set, operations)
          try them in order, on a copy of the values
          if one would take a semaphore below zero
              do none, and sleep until all can be done       @wait-for-rise
          else if one waits for zero, and it is not
              do none, and sleep until all can be done       @wait-for-zero
          else
              do them all; with SEM_UNDO, note their reverse @apply
              serve the processes that can now go on (semwake)
    `,
    situations: {
      'wait-for-rise': 'Taking nothing until it can take all is what keeps two such processes from deadlocking.',
      'wait-for-zero': 'This is how a process waits for all the others to have finished with something.',
      apply: 'No other process runs between the test and the change, which is all that a semaphore is.',
    },
  },
  function* (trace, set: SemaphoreSet, operations: readonly Operation[], timer?: Timer): Steps<Errno | undefined> {
    const { caller } = set.processes;
    if (trace?.enter({ id: set.id, number: operations[0].number, values: [...set.values] })) yield;
    const obstacle = set.obstacle(operations);
    if (failed(obstacle)) return obstacle;
    if (obstacle) {
      if (trace?.at(obstacle.change === 0 ? 'wait-for-zero' : 'wait-for-rise', { number: obstacle.number })) yield;
      const result = yield* set.waiters.await(caller, operations, timer);
      return failed(result) ? result : undefined;
    }
    if (trace?.at('apply')) yield;
    set.apply(caller, operations);
    if (set.waiters.all.length > 0) yield* semwake(set);
    return undefined;
  },
);

/** Never sleeps. */
export const semwake = algorithm(
  {
    name: 'semwake',
    summary: 'After the values of a set have changed, does the operations of the waiting processes that now can.',
    table: 'ipc',
    values,
    listing: `
      algorithm semwake(set)
          while some waiting process's operations can be done
              do those of the oldest, and wake it (wakeup)   @serve
    `,
    situations: { serve: 'They are done now, on its behalf, so that no process that runs sooner can get in first.' },
  },
  function* (trace, set: SemaphoreSet) {
    if (trace?.enter({ id: set.id, values: [...set.values] })) yield;
    const isDecided = ({ request }: { request: readonly Operation[] }): boolean => {
      const obstacle = set.obstacle(request);
      return !obstacle || failed(obstacle);
    };
    for (let waiter; (waiter = set.waiters.all.find(isDecided));) {
      if (trace?.at('serve', { waiter: waiter.process.pid, values: [...set.values] })) yield;
      const obstacle = set.obstacle(waiter.request);
      if (!obstacle) set.apply(waiter.process, waiter.request);
      yield* set.waiters.serve(waiter, failed(obstacle) ? obstacle : 'done');
    }
  },
);

export const semexit = algorithm(
  {
    name: 'semexit',
    summary: 'Reverses what a process that is ending did to a set with SEM_UNDO.',
    table: 'ipc',
    values,
    listing: `
      algorithm semexit(set, process)
          for each semaphore that it has left changed
              put that back, but never below zero            @undo
          serve the processes that can now go on (semwake)
    `,
    situations: {
      undo: 'A process that dies while it holds a semaphore would otherwise keep the others out for ever.',
    },
  },
  function* (trace, set: SemaphoreSet, process: Process) {
    if (trace?.enter({ id: set.id, values: [...set.values] })) yield;
    for (const [number, adjustment] of set.adjustments.get(process) ?? []) {
      if (adjustment === 0) continue;
      if (trace?.at('undo', { number })) yield;
      const value = Math.max(0, Math.min(set.values[number] + adjustment, IPC_LIMITS.semaphoreValue));
      set.apply(process, [{ number, change: value - set.values[number], flags: 0 }]);
    }
    set.adjustments.delete(process);
    yield* semwake(set);
  },
);
