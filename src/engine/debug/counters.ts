// Counts what a run has done: how often each routine and situation was reached, and the transfers of the disks.
import type { Kernel } from '../../kernel/kernel';
import { ByMark } from '../../kernel/observe/by-mark';
import { integer, words } from '../../kernel/observe/formats';
import type { Mark } from '../../kernel/observe/listing';
import type { Frame, Watcher } from '../../kernel/observe/probe';
import { table, type Branch, type Row, type Table } from '../../kernel/observe/table';
import { getblk } from '../../kernel/block/getblk';
import { breakpointOf, ROUTINES, situationsOf } from '../catalogue';
import { isEvent } from '../events';

export class Tally implements Watcher {
  constructor(private readonly counts = new ByMark<number>()) {}

  reached(frame: Frame): boolean {
    if (isEvent(frame)) this.counts.set(frame.mark, this.of(frame.mark) + 1);
    return false;
  }

  of(mark: Mark | undefined): number {
    return (mark && this.counts.get(mark)) ?? 0;
  }

  copy(): Tally {
    return new Tally(this.counts.copy());
  }
}

type Counter = Row<{ name: string; value: number }>;

/** `booted` is the kernel at step 0, whose transfers do not count. */
export function counterTable(tally: () => Tally, booted: Kernel): Table<Kernel> {
  return table({
    name: 'counters',
    title: 'Counters',
    summary: 'The hit rate of the buffer cache, the transfers of the disks, and how often each situation has arisen.',
    columns: { name: [words, 'what is counted'], value: [integer, 'the count so far; a percentage for the hit rate'] },
    rows: (kernel: Kernel) => [...totals(tally(), kernel, booted), ...events(tally())],
    tree: (kernel) => [...totals(tally(), kernel, booted).map(({ id }) => ({ id, row: id })), ...eventTree(tally())],
  });
}

function counter(name: string, label: string, value: number, icon: string, description = String(value)): Counter {
  return { id: name, label, description, icon, cells: { name, value } };
}

function totals(tally: Tally, kernel: Kernel, booted: Kernel): Counter[] {
  const [hits, misses] = ['hit', 'reassign'].map((label) => tally.of(getblk.routine.marks.get(label)));
  const rate = Math.round((1000 * hits) / Math.max(1, hits + misses)) / 10;
  const transfers = (direction: 'reads' | 'writes'): number => {
    const sum = ({ cache }: Kernel): number =>
      [...cache.devices.values()].reduce((all, { disk }) => all + disk[direction], 0);
    return sum(kernel) - sum(booted);
  };
  return [
    counter('hit-rate', 'Cache hit rate', rate, 'dashboard', `${rate}% (${hits} of ${hits + misses})`),
    counter('disk-reads', 'Disk reads', transfers('reads'), 'arrow-up'),
    counter('disk-writes', 'Disk writes', transfers('writes'), 'arrow-down'),
  ];
}

function events(tally: Tally): Counter[] {
  return ROUTINES.filter((routine) => tally.of(routine.entry) > 0).flatMap((routine) => [
    counter(breakpointOf(routine), routine.name, tally.of(routine.entry), 'symbol-method'),
    ...situationsOf(routine)
      .filter((mark) => tally.of(mark) > 0)
      .map((mark) => counter(breakpointOf(routine, mark.label), mark.label, tally.of(mark), 'git-branch')),
  ]);
}

function eventTree(tally: Tally): Branch[] {
  const branchesOf = (kind: string): Branch[] =>
    ROUTINES.filter((routine) => routine.kind === kind && tally.of(routine.entry) > 0).map((routine) => ({
      id: routine.name,
      row: breakpointOf(routine),
      open: routine === getblk.routine,
      children: situationsOf(routine)
        .filter((mark) => tally.of(mark) > 0)
        .map(({ label }) => ({ id: label, row: breakpointOf(routine, label) })),
    }));
  return [
    { id: 'algorithms', label: 'Algorithms', open: true, children: branchesOf('algorithm') },
    { id: 'calls', label: 'System calls', children: branchesOf('syscall') },
  ];
}
