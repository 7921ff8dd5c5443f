// stat, statm and status: one process's entry in the process table, field for field as Linux gives it.
import { PAGE_SIZE, STACK_TOP } from '../../../abi/address-space';
import { HANDLERS } from '../../../abi/process-constants';
import { SIG } from '../../../abi/signals';
import { isData } from '../../memory/allowance';
import { pagesIn, totalPages, type Region } from '../../memory/regions';
import type { Process } from '../../process/process';
import { setOf, type Action } from '../../process/signal-state';
import { Sleep } from '../../sched/task';
import { PTY_MAJOR } from '../../tty/pty';
import { CONSOLE_DEVICE, makeDevice } from '../files/devices';
import type { System } from './system';
import { hex, kibibytesOf, padded, ticksOf, ticksOfTime } from './units';

const MAX_NAME = 15;
const USUAL_PRIORITY = 20;
const KERNEL_THREAD = 0x200000;
const UNLIMITED = '18446744073709551615';
/** stat has room for the signals that are not real-time. */
const OLD_SIGNALS = 2n ** 31n - 1n;
const DESCRIPTOR_STEP = 64;

export function commandName({ name }: Process): string {
  return name.slice(0, MAX_NAME);
}

function stateOf({ state, manner }: Process): string {
  if (state === 'sleeping') return manner === Sleep.Firm ? 'D (disk sleep)' : 'S (sleeping)';
  return state === 'stopped' ? 'T (stopped)' : state === 'zombie' ? 'Z (zombie)' : 'R (running)';
}

export function statLine(system: System, process: Process): string {
  const { pid, parent, group, session, nice, used, childUsage, signals, space } = process;
  const { size, resident } = pagesOf(process);
  const live = (address: number): number => (process.isLiveGuest ? address : 0);
  const bounds = (kind: string): number[] => {
    const regions = space.regions.filter((region) => region.kind === kind);
    return [regions.at(0)?.start ?? 0, regions.at(-1)?.end ?? 0].map(live);
  };
  const { args, environment } = space.strings;
  return [
    [pid, `(${commandName(process)})`, stateOf(process)[0], parent?.pid ?? 0, group, session.id],
    [terminalOf(system, process), session.terminal?.foreground ?? -1, process.kernelProgram ? KERNEL_THREAD : 0],
    [used.faults - used.majorFaults, childUsage.faults - childUsage.majorFaults],
    [used.majorFaults, childUsage.majorFaults],
    [used.user, used.system, childUsage.user, childUsage.system].map(ticksOf),
    [USUAL_PRIORITY + nice, nice, 1, 0, ticksOfTime(process.startTime), size * PAGE_SIZE, resident, UNLIMITED],
    [...bounds('text'), live(args), 0, 0],
    [signals.pendingSet, signals.blocked, ignoredBy(process), caughtBy(process)].map((set) => set & OLD_SIGNALS),
    [Number(process.state === 'sleeping'), 0, 0, SIG.SIGCHLD.number, 0, 0, 0, 0, 0, 0],
    [...bounds('data'), ...[space.heap.start, args, environment, environment, STACK_TOP].map(live)],
    [process.status ?? 0],
  ]
    .flat()
    .join(' ');
}

export function statmLine(process: Process): string {
  const { size, resident, shared, text, data, stack } = pagesOf(process);
  return [size, resident, shared, text, 0, data + stack, 0].join(' ');
}

export function statusLines(process: Process): string[] {
  const { pid, parent, credentials, signals, used, descriptors } = process;
  const { uid, euid, suid, gid, egid, sgid, groups } = credentials;
  const highest = descriptors.entries().at(-1)?.fd ?? 0;
  const fields = {
    Name: commandName(process).replaceAll('\\', '\\\\').replaceAll('\n', '\\n'),
    Umask: process.umask.toString(8).padStart(4, '0'),
    State: stateOf(process),
    ...{ Tgid: pid, Ngid: 0, Pid: pid, PPid: parent?.pid ?? 0, TracerPid: 0 },
    Uid: [uid, euid, suid, euid].join('\t'),
    Gid: [gid, egid, sgid, egid].join('\t'),
    FDSize: highest - (highest % DESCRIPTOR_STEP) + DESCRIPTOR_STEP,
    Groups: `${groups.join(' ')} `,
    ...(process.isLiveGuest && memoryFields(process)),
    Threads: 1,
    SigPnd: hex(0, 16),
    ShdPnd: hex(signals.pendingSet, 16),
    SigBlk: hex(BigInt.asUintN(64, signals.blocked), 16),
    SigIgn: hex(ignoredBy(process), 16),
    SigCgt: hex(caughtBy(process), 16),
    voluntary_ctxt_switches: used.sleeps,
    nonvoluntary_ctxt_switches: used.preemptions,
  };
  return Object.entries(fields).map(([name, value]) => `${name}:\t${value}`);
}

function memoryFields(process: Process): Record<string, string> {
  const { size, resident, data, stack, text, locked } = pagesOf(process);
  const pages = {
    VmSize: size,
    VmLck: locked,
    VmHWM: process.used.mostPages,
    VmRSS: resident,
    VmData: data,
    VmStk: stack,
    VmExe: text,
    VmSwap: process.space.swapped.size,
  };
  return Object.fromEntries(
    Object.entries(pages).map(([name, count]) => [name, `${padded(kibibytesOf(count), 8)} kB`]),
  );
}

type Measure = 'size' | 'resident' | 'shared' | 'text' | 'data' | 'stack' | 'locked';

function pagesOf({ space: { regions, pageTable, pager } }: Process): Record<Measure, number> {
  const sizeOf = (chosen: (region: Region) => boolean): number => totalPages(regions.filter(chosen));
  const ofObjects = new Set([...pager.objects].flatMap(({ frames }) => [...frames.values()]));
  const mapped = regions.flatMap((region) => (region.object ? pagesIn(pageTable.entries, region) : []));
  return {
    size: totalPages(regions),
    resident: pageTable.entries.size,
    shared: mapped.filter((page) => ofObjects.has(pageTable.frameAt(page) ?? -1)).length,
    text: sizeOf(({ kind }) => kind === 'text'),
    data: sizeOf(isData),
    stack: sizeOf(({ kind }) => kind === 'stack'),
    locked: sizeOf(({ locked }) => locked),
  };
}

function terminalOf({ ttys }: System, { session: { terminal } }: Process): number {
  if (!terminal) return 0;
  const number = ttys.slaves.terminals.findIndex((slave) => slave === terminal);
  return number < 0 ? CONSOLE_DEVICE : makeDevice(PTY_MAJOR, number);
}

const ignoredBy = (process: Process): bigint => signalsWith(process, ({ handler }) => handler === HANDLERS.SIG_IGN);
const caughtBy = (process: Process): bigint => signalsWith(process, ({ handler }) => handler > HANDLERS.SIG_IGN);

function signalsWith({ signals }: Process, chosen: (action: Action) => boolean): bigint {
  return [...signals.actions].reduce((set, [signal, action]) => (chosen(action) ? set | setOf(signal) : set), 0n);
}
