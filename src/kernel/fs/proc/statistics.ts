// What the machine is, and what it has done: cpuinfo, interrupts, loadavg, meminfo, stat, swaps, uptime and version.
import { CLOCK_TICKS } from '../../../abi/process-constants';
import { BOOT_DATE, INSTRUCTIONS_PER_MICROSECOND } from '../../../hardware/clock';
import type { Buffer } from '../../block/buffer';
import { FilePages } from '../../memory/file-pages';
import type { MemoryObject } from '../../memory/objects';
import { Usage } from '../../process/resources';
import { Sleep } from '../../sched/task';
import type { System } from './system';
import { KIBIBYTE, kibibytesOf, padded, ticksOf, ticksOfTime } from './units';

/** By the lines that a PC has them on. */
const INTERRUPT_LINES = { timer: 0, console: 1, disk: 14 } as const;

export function processorLines(): string[] {
  return [
    'processor\t: 0',
    'vendor_id\t: Bachpoint',
    'model name\t: Bachpoint bytecode processor',
    `cpu MHz\t\t: ${INSTRUCTIONS_PER_MICROSECOND.toFixed(3)}`,
    'physical id\t: 0',
    'siblings\t: 1',
    'core id\t\t: 0',
    'cpu cores\t: 1',
    'fpu\t\t: yes',
    `bogomips\t: ${INSTRUCTIONS_PER_MICROSECOND.toFixed(2)}`,
    '',
  ];
}

export function interruptLines(system: System): string[] {
  const rows = interruptsOf(system).map(({ line, count, name }) => `${padded(line, 3)}: ${padded(count, 10)}  ${name}`);
  return ['           CPU0', ...rows];
}

export function loadLine({ scheduler, processes }: System): string {
  const averages = scheduler.sampleLoad().map((average) => average.toFixed(2));
  return `${averages.join(' ')} ${scheduler.runnable}/${processes.all.length} ${processes.lastPid}`;
}

export function memoryLines({ pager, cache }: System): string[] {
  const { frames, swap, objects } = pager;
  const total = (pagesOf: (object: MemoryObject) => number): number =>
    kibibytesOf([...objects].reduce((sum, object) => sum + pagesOf(object), 0));
  const sizeOf = (chosen: (buffer: Buffer) => boolean): number =>
    Math.floor(cache.buffers.filter(chosen).reduce((sum, { data }) => sum + data.length, 0) / KIBIBYTE);
  const sizes = {
    MemTotal: kibibytesOf(frames.memory.frames),
    MemFree: kibibytesOf(frames.available),
    MemAvailable: kibibytesOf(frames.available) + total(({ spareFrames }) => spareFrames),
    Buffers: sizeOf(({ valid }) => valid),
    Cached: total((object) => object.frames.size),
    SwapCached: kibibytesOf(swap.slotOfFrame.size),
    SwapTotal: kibibytesOf(swap.slots),
    SwapFree: kibibytesOf(swap.available),
    Dirty:
      sizeOf(({ delayedWrite }) => delayedWrite) + total((file) => (file instanceof FilePages ? file.dirty.size : 0)),
    Writeback: sizeOf(({ transfer }) => transfer === 'writing'),
  };
  return Object.entries(sizes).map(([name, size]) => `${`${name}:`.padEnd(16)}${padded(size, 8)} kB`);
}

export function swapLines({ pager: { swap } }: System): string[] {
  const [size, used] = [swap.slots, swap.slots - swap.available].map(kibibytesOf);
  const device = `${'swap'.padEnd(40)}partition\t${size}\t\t${used}\t\t-2`;
  return ['Filename\t\t\t\tType\t\tSize\t\tUsed\t\tPriority', ...(size > 0 ? [device] : [])];
}

export function statisticLines(system: System): string[] {
  const { scheduler, processes } = system;
  const { user, kernel, idle } = timesOf(system);
  const times = [user, 0, kernel, idle, 0, 0, 0, 0, 0, 0].join(' ');
  const counts = Array<number>(INTERRUPT_LINES.disk + 1).fill(0);
  for (const { line, count } of interruptsOf(system)) counts[line] = count;
  const blocked = processes.all.filter(({ state, manner }) => state === 'sleeping' && manner === Sleep.Firm);
  return [
    `cpu  ${times}`,
    `cpu0 ${times}`,
    `intr ${counts.reduce((sum, count) => sum + count)} ${counts.join(' ')}`,
    `ctxt ${scheduler.switches}`,
    `btime ${BOOT_DATE}`,
    `processes ${processes.all.length + processes.reaped.count}`,
    `procs_running ${scheduler.runnable}`,
    `procs_blocked ${blocked.length}`,
  ];
}

export function uptimeLine(system: System): string {
  const ticks = [ticksOfTime(system.scheduler.clock.now), timesOf(system).idle];
  return ticks.map((count) => (count / CLOCK_TICKS).toFixed(2)).join(' ');
}

export function versionLine({ names }: System): string {
  return `${names.sysname} version ${names.release} ${names.version}`;
}

function interruptsOf({ scheduler: { interrupts } }: System): { line: number; name: string; count: number }[] {
  const counts = { timer: interrupts.timer + interrupts.daemon, console: interrupts.input, disk: interrupts.device };
  return Object.entries(INTERRUPT_LINES).map(([name, line]) => ({
    line,
    name,
    count: counts[name as keyof typeof counts],
  }));
}

/** In ticks. */
function timesOf({ scheduler, processes }: System): Record<'user' | 'kernel' | 'idle', number> {
  const spent = processes.all.reduce((sum, { usage }) => sum.add(usage), new Usage().add(processes.reaped.usage));
  const idle = ticksOf(Math.max(0, scheduler.clock.now * INSTRUCTIONS_PER_MICROSECOND - spent.total));
  return { user: ticksOf(spent.user), kernel: ticksOf(spent.system), idle };
}
