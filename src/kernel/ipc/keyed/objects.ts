// What message queues, semaphore sets and shared segments have in common: a key by which unrelated processes find
// one, an id by which they use it, and an owner. It outlives its processes, until it is removed.
import { ACCESS } from '../../../abi/constants';
import { E, failed, type Errno } from '../../../abi/errors';
import { IPC_FLAGS, IPC_LIMITS, IPC_PRIVATE, type IPC_PERM } from '../../../abi/ipc';
import type { Fields } from '../../../abi/layout';
import { inGroup, isRoot, type Credentials } from '../../fs/permissions';
import { algorithm } from '../../observe/algorithm';
import { integer, spelledNumber, words } from '../../observe/formats';
import type { Probe, Steps } from '../../observe/probe';
import type { ProcessTable } from '../../process/process-table';

export type Permission = Fields<(typeof IPC_PERM)['members']>;

/** An id is a slot, plus this for each earlier use of the slot, so that a stale id finds nothing. */
const ID_STRIDE = 32_768;
export const PERMISSIONS = 0o777;

export const keyValue = spelledNumber((key) => (key === IPC_PRIVATE ? 'IPC_PRIVATE' : `0x${(key >>> 0).toString(16)}`));

export abstract class IpcObject {
  readonly probe: Probe;
  readonly processes: ProcessTable;
  readonly id: number;
  readonly permission: Permission;
  changeTime: number;
  removed = false;

  /** Takes a free slot of the table, for the calling process. */
  constructor(
    protected readonly table: IpcTable<IpcObject>,
    key: number,
    mode: number,
  ) {
    this.processes = table.processes;
    this.probe = table.probe;
    this.id = table.add(this);
    const { euid, egid } = this.processes.caller.credentials;
    const use = Math.floor(this.id / ID_STRIDE);
    this.permission = {
      __reserved: [],
      __key: key,
      uid: euid,
      gid: egid,
      cuid: euid,
      cgid: egid,
      mode: mode & PERMISSIONS,
      __seq: use,
    };
    this.changeTime = this.date;
  }

  get title(): string {
    return `${this.table.noun} ${this.id}`;
  }

  get date(): number {
    return this.processes.scheduler.clock.date;
  }

  /** For IPC_RMID. */
  abstract remove(): Steps;

  /** `access` is made of R_OK and W_OK. Its creator counts as an owner for good. */
  refusalOf(credentials: Credentials, access: number): Errno | undefined {
    const { gid, cgid, mode } = this.permission;
    const shift = this.isOwnedBy(credentials) ? 6 : inGroup(credentials, gid) || inGroup(credentials, cgid) ? 3 : 0;
    return isRoot(credentials) || ((mode >> shift) & access) === access ? undefined : E.EACCES;
  }

  isOwnedBy(credentials: Credentials): boolean {
    return isRoot(credentials) || credentials.euid === this.permission.uid || credentials.euid === this.permission.cuid;
  }

  leaveTable(): void {
    this.removed = true;
    this.table.delete(this);
  }
}

export class IpcTable<T extends IpcObject> {
  readonly probe: Probe;
  readonly slots: (T | undefined)[] = [];
  private readonly uses: number[] = [];

  constructor(
    readonly processes: ProcessTable,
    readonly noun: string,
  ) {
    this.probe = processes.probe;
  }

  get all(): T[] {
    return this.slots.filter((object) => object !== undefined);
  }

  get full(): boolean {
    return this.slots.length === IPC_LIMITS.objects && !this.slots.includes(undefined);
  }

  get lastSlot(): number {
    return Math.max(
      0,
      this.slots.findLastIndex((object) => object !== undefined),
    );
  }

  /** The object with an id, if the caller may use it so. */
  find(id: number, access = 0): T | Errno {
    const object = id < 0 ? undefined : this.slots.at(id % ID_STRIDE);
    return object?.id === id ? (object.refusalOf(this.processes.caller.credentials, access) ?? object) : E.EINVAL;
  }

  add(object: T): number {
    const free = this.slots.indexOf(undefined);
    const slot = free < 0 ? this.slots.length : free;
    this.slots[slot] = object;
    this.uses[slot] = ((this.uses[slot] ?? -1) + 1) % ID_STRIDE;
    return slot + ID_STRIDE * this.uses[slot];
  }

  delete({ id }: T): void {
    this.slots[id % ID_STRIDE] = undefined;
  }
}

/** What differs between msgget, semget and shmget. */
export interface Maker<T> {
  make(): T | Errno;
  /** Whether one that exists is as large as was asked. */
  suffices?(object: T): boolean;
}

export const ipcget = algorithm(
  {
    name: 'ipcget',
    summary: 'Turns a key into the id of a message queue, a set of semaphores or a shared segment.',
    table: 'ipc',
    values: { kind: words, key: keyValue, id: integer },
    listing: `
      algorithm ipcget(table, key, flags)
          search the table for the key, unless it is IPC_PRIVATE
          if it is there
              fail if IPC_EXCL asks for a new one            @exists
              check its permissions, and return its id       @found
          if IPC_CREAT is not given
              fail with ENOENT                               @absent
          take a free slot, and return a new id              @create
    `,
    situations: {
      exists: 'IPC_CREAT with IPC_EXCL lets exactly one of several processes be the one that sets the object up.',
      found: 'Processes that are not related meet here, by agreeing on a number.',
      absent: 'Nobody has made an object with this key yet.',
      create: 'It will stay until somebody removes it, even when no process is left that knows of it.',
    },
  },
  function* (trace, table: IpcTable<IpcObject>, key: number, flags: number, maker: Maker<IpcObject>) {
    if (trace?.enter({ kind: table.noun, key })) yield;
    const found = key === IPC_PRIVATE ? undefined : table.all.find(({ permission }) => permission.__key === key);
    if (found) {
      const exclusive = flags & IPC_FLAGS.IPC_CREAT && flags & IPC_FLAGS.IPC_EXCL;
      if (trace?.at(exclusive ? 'exists' : 'found', { id: found.id })) yield;
      if (exclusive) return E.EEXIST;
      if (maker.suffices?.(found) === false) return E.EINVAL;
      const access = ((flags >> 6) | (flags >> 3) | flags) & (ACCESS.R_OK | ACCESS.W_OK);
      return found.refusalOf(table.processes.caller.credentials, access) ?? found.id;
    }
    if (key !== IPC_PRIVATE && !(flags & IPC_FLAGS.IPC_CREAT)) {
      if (trace?.at('absent')) yield;
      return E.ENOENT;
    }
    if (trace?.at('create')) yield;
    const made = table.full ? E.ENOSPC : maker.make();
    return failed(made) ? made : made.id;
  },
);
