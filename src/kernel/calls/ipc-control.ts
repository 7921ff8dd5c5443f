// The commands that msgctl, semctl and shmctl share.
import { ACCESS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { IPC_COMMANDS, IPC_PERM } from '../../abi/ipc';
import { decodeStruct } from '../../abi/layout';
import { UNCHANGED } from '../fs/permissions';
import { PERMISSIONS, type IpcObject, type IpcTable } from '../ipc/keyed/objects';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import type { Outcome, TraceOf } from './system-call';

export const GETTING = {
  table: 'ipc',
  listing: `
    find the object with the key, or make it (ipcget)    @get
  `,
} as const;

export const CONTROLLING = {
  table: 'ipc',
  values: {},
  listing: `
    if the command asks about the whole table
        copy its limits, or how much is in use           @information
    else if it only reads
        copy what it asks for to the process             @report
    else if it is IPC_RMID
        remove the object, and wake its waiters (wakeup) @remove
    else
        make the change                                  @change
  `,
  situations: { remove: 'The id stops working, and every process that is waiting on it fails with EIDRM.' },
} as const;

export type ControlTrace = TraceOf<typeof CONTROLLING>;

/** What differs between the three kinds. */
export interface Controls<T extends IpcObject> {
  /** The command that is IPC_STAT by slot, and the one that is IPC_INFO for what is in use. */
  readonly statBySlot: number;
  readonly usageInfo: number;
  readonly statusSize: number;
  statusOf(object: T): Uint8Array;
  informationOf(table: IpcTable<T>, inUse: boolean): Uint8Array;
  /** Its own part of IPC_SET. */
  change?(object: T, status: Uint8Array): Steps<Errno | undefined>;
}

export function* control<T extends IpcObject>(
  trace: ControlTrace,
  table: IpcTable<T>,
  { space, credentials }: Process,
  { id, command, status: address }: { id: number; command: number; status: number },
  controls: Controls<T>,
): Steps<Outcome> {
  if (command === IPC_COMMANDS.IPC_INFO || command === controls.usageInfo) {
    if (trace?.at('information')) yield;
    return (
      (yield* space.copyOut(address, controls.informationOf(table, command === controls.usageInfo))) ?? table.lastSlot
    );
  }
  if (command === IPC_COMMANDS.IPC_STAT || command === controls.statBySlot) {
    const bySlot = command === controls.statBySlot;
    const object = table.find(bySlot ? (table.slots[id]?.id ?? -1) : id, ACCESS.R_OK);
    if (failed(object)) return object;
    if (trace?.at('report')) yield;
    return (yield* space.copyOut(address, controls.statusOf(object))) ?? (bySlot ? object.id : 0);
  }
  if (command !== IPC_COMMANDS.IPC_RMID && command !== IPC_COMMANDS.IPC_SET) return E.EINVAL;

  const status = command === IPC_COMMANDS.IPC_SET ? yield* space.copyIn(address, controls.statusSize) : undefined;
  if (failed(status)) return status;
  const object = table.find(id);
  if (failed(object)) return object;
  if (!object.isOwnedBy(credentials)) return E.EPERM;
  if (trace?.at(status ? 'change' : 'remove')) yield;
  if (!status) return (yield* object.remove()) ?? 0;
  const { uid, gid, mode } = decodeStruct(IPC_PERM, status);
  const error =
    uid === UNCHANGED || gid === UNCHANGED ? E.EINVAL : controls.change && (yield* controls.change(object, status));
  if (error) return error;
  Object.assign(object.permission, { uid, gid, mode: (object.permission.mode & ~PERMISSIONS) | (mode & PERMISSIONS) });
  object.changeTime = object.date;
  return 0;
}
