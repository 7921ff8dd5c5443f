// A process's share of the machine: its priority, its limits, and what it has used.
import { PAGE_SIZE } from '../../abi/address-space';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeStruct, encodeStruct } from '../../abi/layout';
import { CLOCK_TICKS, PRIORITY_OWNERS, RESOURCES, USAGE_OWNERS } from '../../abi/process-constants';
import { RLIMIT, RUSAGE, TMS, UTSNAME } from '../../abi/process-structs';
import { SIG } from '../../abi/signals';
import { bytesOfText } from '../../abi/text';
import { INSTRUCTIONS_PER_MICROSECOND, MICROSECONDS } from '../../hardware/clock';
import { isRoot } from '../fs/permissions';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import type { ProcessTable } from '../process/process-table';
import { psignal } from '../process/psignal';
import { CEILINGS, type Usage } from '../process/resources';
import { systemCall, type Arguments } from './system-call';
import { timevalOf } from './time';

const table = 'processes';
const NICEST = 19;
const LEAST_NICE = -20;
/** RLIM_INFINITY, as it is stored. */
const ALL_BITS = -1;

const REPORTING = {
  table,
  listing: `
    copy the figures to the process                      @copy
  `,
} as const;

export const sched_yield = systemCall(
  'sched_yield',
  {
    table,
    listing: `
      end the time slice, so that the others run first     @yield
    `,
  },
  function* (trace, { scheduler }) {
    if (trace?.at('yield')) yield;
    scheduler.sliceEnd = scheduler.clock.now;
  },
);

export const getpriority = systemCall(
  'getpriority',
  {
    table,
    listing: `
      find the processes, and report the least nice        @return
    `,
  },
  function* (trace, { processes }, caller, owner) {
    const chosen = ownedBy(processes, caller, owner);
    if (failed(chosen)) return chosen;
    if (trace?.at('return')) yield;
    return -LEAST_NICE - Math.min(...chosen.map(({ nice }) => nice));
  },
);

export const setpriority = systemCall(
  'setpriority',
  {
    table,
    listing: `
      find the processes; only root may make one less nice
      keep the value, which sets the length of their slices @set
    `,
  },
  function* (trace, { processes }, caller, args) {
    const { credentials } = caller;
    const chosen = ownedBy(processes, caller, args);
    if (failed(chosen)) return chosen;
    const nice = Math.max(LEAST_NICE, Math.min(args.nice, NICEST));
    if (!isRoot(credentials) && chosen.some((process) => process.credentials.uid !== credentials.euid)) return E.EPERM;
    if (!isRoot(credentials) && chosen.some((process) => nice < process.nice)) return E.EACCES;
    if (trace?.at('set')) yield;
    for (const process of chosen) process.nice = nice;
    return 0;
  },
);

function ownedBy(
  processes: ProcessTable,
  caller: Process,
  { which, who }: Arguments<'getpriority'>,
): Process[] | Errno {
  if (which < PRIORITY_OWNERS.PRIO_PROCESS || which > PRIORITY_OWNERS.PRIO_USER) return E.EINVAL;
  const idOf = ({ pid, group, credentials }: Process): number => [pid, group, credentials.uid][which];
  const chosen = processes.all.filter((process) => idOf(process) === (who || idOf(caller)));
  return chosen.length > 0 ? chosen : E.ESRCH;
}

const isResource = (resource: number): boolean => resource >= RESOURCES.RLIMIT_CPU && resource <= RESOURCES.RLIMIT_AS;

export const getrlimit = systemCall('getrlimit', REPORTING, function* (trace, _kernel, process, { resource, limit }) {
  if (!isResource(resource)) return E.EINVAL;
  if (trace?.at('copy')) yield;
  const { soft, hard } = process.limits.of(resource);
  const [rlim_cur, rlim_max] = [soft, hard].map((value) => (value === Infinity ? ALL_BITS : value));
  return yield* process.space.copyOut(limit, encodeStruct(RLIMIT, { rlim_cur, rlim_max }));
});

export const setrlimit = systemCall(
  'setrlimit',
  {
    table,
    listing: `
      check that the soft limit is within the hard one
      check that the hard one is not raised, but by root
      keep them; children inherit them                     @set
    `,
  },
  function* (trace, _kernel, process, { resource, limit }) {
    const bytes = yield* process.space.copyIn(limit, RLIMIT.size);
    if (failed(bytes)) return bytes;
    const [soft, hard] = Object.values(decodeStruct(RLIMIT, bytes)).map((value) =>
      value >= 2 ** 63 ? Infinity : value,
    );
    if (!isResource(resource) || soft > hard) return E.EINVAL;
    const ceiling = isRoot(process.credentials) ? (CEILINGS[resource] ?? Infinity) : process.limits.of(resource).hard;
    if (hard > ceiling) return E.EPERM;
    if (trace?.at('set')) yield;
    process.limits = process.limits.with(resource, { soft, hard });
    process.applyLimits();
    return 0;
  },
);

/** For a file that would grow past RLIMIT_FSIZE. */
export function* refuseSize(processes: ProcessTable, process: Process): Steps<Errno> {
  yield* psignal(processes, process, SIG.SIGXFSZ);
  return E.EFBIG;
}

export const getrusage = systemCall('getrusage', REPORTING, function* (trace, _kernel, process, { who, usage }) {
  if (who !== USAGE_OWNERS.RUSAGE_SELF && who !== USAGE_OWNERS.RUSAGE_CHILDREN) return E.EINVAL;
  if (trace?.at('copy')) yield;
  return yield* process.space.copyOut(
    usage,
    encodeUsage(who === USAGE_OWNERS.RUSAGE_SELF ? process.used : process.childUsage),
  );
});

export function encodeUsage({ user, system, faults, majorFaults, sleeps, preemptions, mostPages }: Usage): Uint8Array {
  const [ru_utime, ru_stime] = [user, system].map((time) => timevalOf(Math.floor(time / INSTRUCTIONS_PER_MICROSECOND)));
  const counts = {
    ru_maxrss: (mostPages * PAGE_SIZE) / 1024,
    ru_minflt: faults - majorFaults,
    ru_majflt: majorFaults,
    ru_nvcsw: sleeps,
    ru_nivcsw: preemptions,
  };
  return encodeStruct(RUSAGE, { ru_utime, ru_stime, ...counts });
}

export const times = systemCall(
  'times',
  REPORTING,
  function* (trace, { scheduler }, { usage, childUsage, space }, { used }) {
    if (trace?.at('copy')) yield;
    const ticksOf = (microseconds: number): number => Math.floor((microseconds * CLOCK_TICKS) / MICROSECONDS);
    const [tms_utime, tms_stime, tms_cutime, tms_cstime] = [
      usage.user,
      usage.system,
      childUsage.user,
      childUsage.system,
    ].map((time) => ticksOf(time / INSTRUCTIONS_PER_MICROSECOND));
    const bytes = encodeStruct(TMS, { tms_utime, tms_stime, tms_cutime, tms_cstime });
    return (used === 0 ? undefined : yield* space.copyOut(used, bytes)) ?? ticksOf(scheduler.clock.now);
  },
);

export const uname = systemCall('uname', REPORTING, function* (trace, kernel, { space }, { names }) {
  if (trace?.at('copy')) yield;
  const fields = Object.entries(kernel.names).map(([field, text]) => [field, [...bytesOfText(text)]]);
  return yield* space.copyOut(names, encodeStruct(UTSNAME, Object.fromEntries(fields)));
});
