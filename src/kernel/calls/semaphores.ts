import { ACCESS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { IPC_LIMITS, SEMAPHORE_COMMANDS as COMMANDS, SEMBUF, SEMID_DS, SEMINFO } from '../../abi/ipc';
import { decodeScalar, decodeStruct, encodeScalars, encodeStruct } from '../../abi/layout';
import { MACHINE_LIMITS } from '../../abi/limits';
import { ipcget } from '../ipc/keyed/objects';
import { semapply, SemaphoreSet, semwake, type Operation } from '../ipc/keyed/semaphores';
import type { Kernel } from '../kernel';
import type { UserMemory } from '../memory/user-memory';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { control, CONTROLLING, GETTING, type Controls } from './ipc-control';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { copyDuration, timerOfCall } from './time';

const VALUE_SIZE = 2;

const isInRange = (value: number): boolean => value >= 0 && value <= IPC_LIMITS.semaphoreValue;
const countIn = (sets: readonly SemaphoreSet[]): number => sets.reduce((sum, { values }) => sum + values.length, 0);

export const semget = systemCall(
  'semget',
  GETTING,
  function* (trace, { ipc: { sets }, notices }, _process, { key, count, flags }) {
    if (count < 0 || count > IPC_LIMITS.semaphoresInSet) return E.EINVAL;
    if (trace?.at('get')) yield;
    return yield* ipcget(sets, key, flags, {
      make() {
        if (countIn(sets.all) + count > MACHINE_LIMITS.semaphores) return notices.refuse('semaphores', E.ENOSPC);
        return count === 0 ? E.EINVAL : new SemaphoreSet(sets, key, flags, count);
      },
      suffices: ({ values }: SemaphoreSet) => count <= values.length,
    });
  },
);

const OPERATING = {
  table: 'ipc',
  values: {},
  listing: `
    copy the operations from the process
    find the set, and check that it may be used so
    do them all, or wait until they can be (semapply)    @apply
  `,
} as const;

export const semop = systemCall('semop', OPERATING, operate);
export const semtimedop = systemCall('semtimedop', OPERATING, operate);

function* operate(
  trace: TraceOf<typeof OPERATING>,
  { ipc, scheduler }: Kernel,
  { space, credentials }: Process,
  { id, operations: address, count, timeout = 0 }: Arguments<'semop'> & Partial<Arguments<'semtimedop'>>,
): Steps<Outcome> {
  if (count === 0 || count > IPC_LIMITS.operations) return count === 0 ? E.EINVAL : E.E2BIG;
  const bytes = yield* space.copyIn(address, count * SEMBUF.size);
  if (failed(bytes)) return bytes;
  const duration = timeout === 0 ? undefined : yield* copyDuration(space, timeout);
  if (failed(duration)) return duration;
  const operations = Array.from({ length: count }, (_, index): Operation => {
    const { sem_num, sem_op, sem_flg } = decodeStruct(SEMBUF, bytes.subarray(index * SEMBUF.size));
    return { number: sem_num, change: sem_op, flags: sem_flg };
  });
  const set = ipc.sets.find(id);
  if (failed(set)) return set;
  if (operations.some(({ number }) => number >= set.values.length)) return E.EFBIG;
  const refusal = set.refusalOf(credentials, operations.some(({ change }) => change !== 0) ? ACCESS.W_OK : ACCESS.R_OK);
  if (refusal) return refusal;
  if (trace?.at('apply')) yield;
  return yield* semapply(set, operations, duration === undefined ? undefined : timerOfCall(scheduler, duration));
}

const CONTROLS: Controls<SemaphoreSet> = {
  statBySlot: COMMANDS.SEM_STAT,
  usageInfo: COMMANDS.SEM_INFO,
  statusSize: SEMID_DS.size,
  statusOf: ({ permission, operationTime, changeTime, values }) =>
    encodeStruct(SEMID_DS, {
      sem_perm: permission,
      sem_otime: operationTime,
      sem_ctime: changeTime,
      sem_nsems: values.length,
    }),

  informationOf({ all }, inUse) {
    const { objects: semmni, semaphoresInSet: semmsl, operations: semopm, semaphoreValue: semvmx } = IPC_LIMITS;
    const used = { semusz: all.length, semaem: countIn(all) };
    return encodeStruct(SEMINFO, {
      semmni,
      semmsl,
      semmns: MACHINE_LIMITS.semaphores,
      semopm,
      semvmx,
      ...(inUse && used),
    });
  },
};

export const semctl = systemCall('semctl', CONTROLLING, function* (trace, { ipc }, process, args) {
  const { id, number, command, argument } = args;
  if (command < COMMANDS.GETPID || command > COMMANDS.SETALL) {
    return yield* control(trace, ipc.sets, process, { id, command, status: argument }, CONTROLS);
  }
  const changes = command === COMMANDS.SETVAL || command === COMMANDS.SETALL;
  if (id >= 0 && command === COMMANDS.SETVAL && !isInRange(argument | 0)) return E.ERANGE;
  const set = ipc.sets.find(id, changes ? 0 : ACCESS.R_OK);
  if (failed(set)) return set;
  const isOnAll = command === COMMANDS.GETALL || command === COMMANDS.SETALL;
  if (!isOnAll && (number < 0 || number >= set.values.length)) return E.EINVAL;
  if (changes && set.refusalOf(process.credentials, ACCESS.W_OK)) return E.EACCES;
  if (trace?.at(changes ? 'change' : 'report')) yield;
  if (command === COMMANDS.GETALL)
    return yield* process.space.copyOut(argument, encodeScalars('unsigned short', ...set.values));
  if (command === COMMANDS.GETVAL || command === COMMANDS.GETPID)
    return (command === COMMANDS.GETVAL ? set.values : set.lastPids)[number];
  if (!changes) return set.waitingOn(number, command === COMMANDS.GETZCNT);

  const values = isOnAll ? yield* copyValues(process.space, argument, set.values.length) : [argument | 0];
  if (failed(values)) return values;
  if (!values.every(isInRange)) return E.ERANGE;
  values.forEach((value, index) => set.assign(isOnAll ? index : number, value));
  yield* semwake(set);
  return 0;
});

function* copyValues(space: UserMemory, address: number, length: number): Steps<number[] | Errno> {
  const bytes = yield* space.copyIn(address, length * VALUE_SIZE);
  return failed(bytes)
    ? bytes
    : Array.from({ length }, (_, index) => decodeScalar('unsigned short', bytes, index * VALUE_SIZE));
}
