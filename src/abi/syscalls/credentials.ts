// Calls on the user and group ids of a process. Each has a real one, an effective one, and a saved one.
import { int, number, parameter, size, type SyscallDeclaration } from './declare';

const uid = number('uid_t');
const gid = number('gid_t');
const uidAt = parameter('uid_t *', 'address');
const gidAt = parameter('gid_t *', 'address');

export const CREDENTIAL_CALLS = {
  setuid: {
    number: 105,
    header: 'unistd.h',
    returns: 'int',
    parameters: { id: uid },
    summary: 'Sets the effective user id to the real or the saved one. Root sets all three, to any.',
    errors: ['EPERM', 'EINVAL'],
  },
  setgid: {
    number: 106,
    header: 'unistd.h',
    returns: 'int',
    parameters: { id: gid },
    summary: 'setuid, for the group ids.',
    errors: ['EPERM', 'EINVAL'],
  },
  seteuid: {
    number: 1066,
    header: 'unistd.h',
    returns: 'int',
    parameters: { id: uid },
    summary: 'Sets the effective user id alone, so that the old one can be taken back.',
    errors: ['EPERM', 'EINVAL'],
  },
  setegid: {
    number: 1067,
    header: 'unistd.h',
    returns: 'int',
    parameters: { id: gid },
    summary: 'seteuid, for the group id.',
    errors: ['EPERM', 'EINVAL'],
  },
  setreuid: {
    number: 113,
    header: 'unistd.h',
    returns: 'int',
    parameters: { real: uid, effective: uid },
    summary: 'Sets or swaps the real and effective user ids; -1 leaves one as it is.',
    errors: ['EPERM'],
  },
  setregid: {
    number: 114,
    header: 'unistd.h',
    returns: 'int',
    parameters: { real: gid, effective: gid },
    summary: 'setreuid, for the group ids.',
    errors: ['EPERM'],
  },
  setresuid: {
    number: 117,
    header: 'unistd.h',
    returns: 'int',
    parameters: { real: uid, effective: uid, saved: uid },
    summary: 'Sets each of the three user ids; -1 leaves one as it is.',
    errors: ['EPERM'],
  },
  setresgid: {
    number: 119,
    header: 'unistd.h',
    returns: 'int',
    parameters: { real: gid, effective: gid, saved: gid },
    summary: 'setresuid, for the group ids.',
    errors: ['EPERM'],
  },
  getresuid: {
    number: 118,
    header: 'unistd.h',
    returns: 'int',
    parameters: { real: uidAt, effective: uidAt, saved: uidAt },
    summary: 'Gives the three user ids.',
    errors: ['EFAULT'],
  },
  getresgid: {
    number: 120,
    header: 'unistd.h',
    returns: 'int',
    parameters: { real: gidAt, effective: gidAt, saved: gidAt },
    summary: 'Gives the three group ids.',
    errors: ['EFAULT'],
  },
  getgroups: {
    number: 115,
    header: 'unistd.h',
    returns: 'int',
    parameters: { count: int, groups: gidAt },
    summary: 'Lists the other groups that the process is in, and returns how many; a count of 0 only asks that.',
    errors: ['EINVAL', 'EFAULT'],
  },
  setgroups: {
    number: 116,
    header: 'grp.h',
    returns: 'int',
    parameters: { count: size, groups: parameter('const gid_t *', 'address') },
    summary: 'Sets the other groups that the process is in. For root only.',
    errors: ['EPERM', 'EINVAL', 'EFAULT'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
