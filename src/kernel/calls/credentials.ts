// Who a process is. The real id says who started it, the effective id what it may do, and the saved id what it may
// go back to. The user ids and the group ids follow the same rules.
import { LIMITS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar, encodeScalars, primitiveOf } from '../../abi/layout';
import { isRoot, UNCHANGED, type Credentials } from '../fs/permissions';
import { systemCall, type Arguments, type SystemCall } from './system-call';

type Ids = readonly [real: number, effective: number, saved: number];

/** The new ids, where UNCHANGED keeps the old. */
type Rule<Given> = (ids: Ids, given: Given, privileged: boolean) => Ids | Errno;

const ID_SIZE = primitiveOf('gid_t').size;

const isForUsers = (name: string): boolean => name.endsWith('uid');

function idsOf(name: string, { uid, euid, suid, gid, egid, sgid }: Credentials): Ids {
  return isForUsers(name) ? [uid, euid, suid] : [gid, egid, sgid];
}

function settingCall<Name extends `set${'' | 'e' | 're' | 'res'}${'uid' | 'gid'}`>(
  name: Name,
  rule: Rule<Arguments<NoInfer<Name>>>,
): SystemCall {
  return systemCall(
    name,
    {
      table: 'processes',
      listing: `
        unless the process is root
            check that it asks only for ids that it has
        store the new ids in the process's entry           @store
      `,
    },
    function* (trace, _kernel, process, args) {
      const { credentials } = process;
      const before = idsOf(name, credentials);
      const asked = rule(before, args, isRoot(credentials));
      if (failed(asked)) return asked;
      const ids = asked.map((id, index) => (id === UNCHANGED ? before[index] : id));
      if (!isRoot(credentials) && !ids.every((id) => before.includes(id))) return E.EPERM;
      if (trace?.at('store')) yield;
      const [real, effective, saved] = ids;
      const changes = isForUsers(name)
        ? { uid: real, euid: effective, suid: saved }
        : { gid: real, egid: effective, sgid: saved };
      process.credentials = Object.freeze({ ...credentials, ...changes });
      return 0;
    },
  );
}

const setOne: Rule<Arguments<'setuid'>> = ([real, , saved], { id }, privileged) => {
  if (id === UNCHANGED) return E.EINVAL;
  if (privileged) return [id, id, id];
  return id === real || id === saved ? [real, id, saved] : E.EPERM;
};

const setEffective: Rule<Arguments<'seteuid'>> = (_ids, { id }) =>
  id === UNCHANGED ? E.EINVAL : [UNCHANGED, id, UNCHANGED];

/** The saved id follows the effective one, unless that only steps back to the real one. */
const setTwo: Rule<Arguments<'setreuid'>> = ([oldReal, oldEffective], { real, effective }, privileged) => {
  if (!privileged && ![UNCHANGED, oldReal, oldEffective].includes(real)) return E.EPERM;
  const keepsSaved = real === UNCHANGED && (effective === UNCHANGED || effective === oldReal);
  return [real, effective, keepsSaved ? UNCHANGED : effective === UNCHANGED ? oldEffective : effective];
};

const setThree: Rule<Arguments<'setresuid'>> = (_ids, { real, effective, saved }) => [real, effective, saved];

export const setuid = settingCall('setuid', setOne);
export const setgid = settingCall('setgid', setOne);
export const seteuid = settingCall('seteuid', setEffective);
export const setegid = settingCall('setegid', setEffective);
export const setreuid = settingCall('setreuid', setTwo);
export const setregid = settingCall('setregid', setTwo);
export const setresuid = settingCall('setresuid', setThree);
export const setresgid = settingCall('setresgid', setThree);

function gettingCall(name: 'getresuid' | 'getresgid'): SystemCall {
  return systemCall(
    name,
    {
      table: 'processes',
      listing: `
        copy the three ids to the process                  @copy
      `,
    },
    function* (trace, _kernel, { credentials, space }, { real, effective, saved }) {
      if (trace?.at('copy')) yield;
      const ids = idsOf(name, credentials);
      for (const [index, address] of [real, effective, saved].entries()) {
        const error = yield* space.copyOut(address, encodeScalars('uid_t', ids[index]));
        if (error) return error;
      }
      return 0;
    },
  );
}

export const getresuid = gettingCall('getresuid');
export const getresgid = gettingCall('getresgid');

export const getgroups = systemCall(
  'getgroups',
  {
    table: 'processes',
    listing: `
      unless only their number is asked for
          copy the groups to the process                   @copy
    `,
  },
  function* (trace, _kernel, { credentials, space }, { count, groups }) {
    const { length } = credentials.groups;
    if (count === 0) return length;
    if (count < length) return E.EINVAL;
    if (trace?.at('copy')) yield;
    return (yield* space.copyOut(groups, encodeScalars('gid_t', ...credentials.groups))) ?? length;
  },
);

export const setgroups = systemCall(
  'setgroups',
  {
    table: 'processes',
    listing: `
      check that the process is root
      copy the groups from it, and store them in order     @store
    `,
  },
  function* (trace, _kernel, process, { count, groups: address }) {
    if (!isRoot(process.credentials)) return E.EPERM;
    if (count > LIMITS.NGROUPS_MAX) return E.EINVAL;
    const bytes = yield* process.space.copyIn(address, count * ID_SIZE);
    if (failed(bytes)) return bytes;
    const groups = Array.from({ length: count }, (_, index) => decodeScalar('gid_t', bytes, index * ID_SIZE));
    if (groups.includes(UNCHANGED)) return E.EINVAL;
    if (trace?.at('store')) yield;
    process.credentials = Object.freeze({ ...process.credentials, groups: groups.sort((a, b) => a - b) });
    return 0;
  },
);
