// The system calls, by the part of the kernel that they belong to.
import * as descriptors from './descriptors';
import * as directories from './directories';
import * as identity from './identity';
import * as lab from './lab';
import * as links from './links';
import * as mounts from './mounts';
import * as open from './open';
import * as processes from './processes';
import * as readWrite from './read-write';
import * as status from './status';
import type { SystemCall } from './system-call';
import * as time from './time';

function isCall(value: unknown): value is SystemCall {
  return typeof value === 'object' && value !== null && 'declaration' in value;
}

/** Every call that these modules export, in order of name. */
function callsIn(...modules: object[]): SystemCall[] {
  const calls = modules.flatMap((module) => Object.values(module) as unknown[]).filter(isCall);
  return calls.sort((a, b) => (a.routine.name < b.routine.name ? -1 : 1));
}

export const FILE_CALLS = callsIn(open, readWrite, descriptors);
export const NAME_CALLS = callsIn(status, links, directories);
export const MOUNT_CALLS = callsIn(mounts);
export const PROCESS_CALLS = callsIn(processes, identity, time);
export const LAB_CALLS = callsIn(lab);

export const CALLS_BY_NUMBER: ReadonlyMap<number, SystemCall> = new Map(
  [...FILE_CALLS, ...NAME_CALLS, ...MOUNT_CALLS, ...PROCESS_CALLS, ...LAB_CALLS].map((call) => [
    call.declaration.number,
    call,
  ]),
);
