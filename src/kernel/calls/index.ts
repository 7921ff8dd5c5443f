// The system calls, by the part of the kernel that they belong to.
import * as advice from './advice';
import * as aio from './aio';
import * as alarms from './alarms';
import * as control from './control';
import * as credentials from './credentials';
import * as descriptors from './descriptors';
import * as directories from './directories';
import * as epoll from './epoll';
import * as exec from './exec';
import * as fileTimes from './file-times';
import * as groups from './groups';
import * as identity from './identity';
import * as kill from './kill';
import * as lab from './lab';
import * as links from './links';
import * as locking from './locking';
import * as making from './making';
import * as mappings from './mappings';
import * as messages from './messages';
import * as mounts from './mounts';
import * as open from './open';
import * as ownership from './ownership';
import * as polling from './polling';
import * as posixSemaphores from './posix-semaphores';
import * as processes from './processes';
import * as quota from './quota';
import * as readWrite from './read-write';
import * as removal from './removal';
import * as rename from './rename';
import * as residence from './residence';
import * as resources from './resources';
import * as segments from './segments';
import * as semaphores from './semaphores';
import * as signals from './signals';
import * as socketMessages from './socket-messages';
import * as socketOptions from './socket-options';
import * as sockets from './sockets';
import * as status from './status';
import * as streams from './streams';
import * as sync from './sync';
import type { SystemCall } from './system-call';
import * as time from './time';
import * as truncate from './truncate';
import * as volumes from './volumes';
import * as wait from './wait';

function isCall(value: unknown): value is SystemCall {
  return typeof value === 'object' && value !== null && 'declaration' in value;
}

/** Every call that these modules export, in order of name. */
function callsIn(...modules: object[]): SystemCall[] {
  const calls = modules.flatMap((module) => Object.values(module) as unknown[]).filter(isCall);
  return calls.sort((a, b) => (a.routine.name < b.routine.name ? -1 : 1));
}

export const FILE_CALLS = callsIn(open, readWrite, descriptors, control, locking);
export const NAME_CALLS = callsIn(status, ownership, fileTimes, truncate, links, making, removal, rename, directories);
export const MOUNT_CALLS = callsIn(mounts, sync, volumes);
export const PROCESS_CALLS = callsIn(processes, exec, wait, identity, credentials, time, resources);
export const MEMORY_CALLS = callsIn(mappings, residence);
export const SIGNAL_CALLS = callsIn(kill, signals, alarms);
export const GROUP_CALLS = callsIn(groups);
export const READINESS_CALLS = callsIn(polling, epoll);
export const QUOTA_CALLS = callsIn(quota);
export const ADVICE_CALLS = callsIn(advice);
export const AIO_CALLS = callsIn(aio);
export const IPC_CALLS = callsIn(messages, semaphores, segments, posixSemaphores);
export const SOCKET_CALLS = callsIn(sockets, socketMessages, socketOptions);
export const STREAM_CALLS = callsIn(streams);
export const LAB_CALLS = callsIn(lab);

export const CALLS_BY_NUMBER: ReadonlyMap<number, SystemCall> = new Map(
  [
    ...FILE_CALLS,
    ...NAME_CALLS,
    ...MOUNT_CALLS,
    ...QUOTA_CALLS,
    ...PROCESS_CALLS,
    ...MEMORY_CALLS,
    ...SIGNAL_CALLS,
    ...GROUP_CALLS,
    ...READINESS_CALLS,
    ...ADVICE_CALLS,
    ...AIO_CALLS,
    ...IPC_CALLS,
    ...SOCKET_CALLS,
    ...STREAM_CALLS,
    ...LAB_CALLS,
  ].map((call) => [call.declaration.number, call]),
);
