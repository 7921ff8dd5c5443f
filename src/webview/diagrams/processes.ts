// The process tree as an outline, with a band behind each process group, and each pipe as a tube at the side.
import type { ProcessesModel, ProcessRow } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import { through } from '../scene/paths';
import { bottomOf, lowest, MARGIN, type Box, type Drawing, type Item, type Link, type Style } from '../scene/scene';
import { box, EMPTY, fitted, legend, lineSwatch, PLAIN, SMALL, text, widthOf, type Key } from '../scene/shapes';
import { words } from '../words';
import { END_HEIGHT, pipesBeside, type Seat } from './pipes';

/** A line of the outline: a process, or several childless ones that differ in nothing but their pids. */
interface Line {
  readonly process: ProcessRow;
  readonly pids: number[];
  readonly depth: number;
}

const INDENT = { step: 13, most: 7 };
const CARD = { height: 34, gap: 6, line: 13, least: 150, most: 330 };
const BAND = { heading: 17, padding: 6 };
/** With more processes than this, those that are alike share a card. */
const MAX_APART = 12;

const LOOKS: Readonly<Record<string, Style | undefined>> = {
  running: { ...tinted('green'), thickness: 2 },
  sleeping: { fill: 'shade', stroke: 'line' },
  stopped: { ...tinted('yellow'), hatched: true },
  zombie: EMPTY,
};

export const processes: Drawing<ProcessesModel, object> = {
  draw(model, width) {
    const lines = outline(model);
    const indentOf = (depth: number): number => MARGIN + BAND.padding + Math.min(depth, INDENT.most) * INDENT.step;
    const deepest = lines.reduce((most, { depth }) => Math.max(most, indentOf(depth)), 0);
    const right =
      deepest + Math.max(CARD.least, Math.min(CARD.most, width * (model.pipes.length > 0 ? 0.62 : 0.9) - deepest));
    const seats = new Map<number, Seat>();
    const bands: Item[] = [];
    let y = MARGIN / 2;
    for (const run of runsOfGroups(lines)) {
      const top = y;
      y += BAND.heading;
      for (const line of run) {
        const x = indentOf(line.depth);
        const item = card(line, { x, y, width: right - x }, model.current.pid);
        seats.set(line.process.pid, { item, process: line.process });
        y = bottomOf(item) + CARD.gap;
      }
      bands.push(band(run[0].process, { x: MARGIN, y: top, width: right + BAND.padding - MARGIN, height: y - top }));
      y += CARD.gap / 2;
    }
    const cards = [...seats.values()].map(({ item }) => item);
    const pipes = pipesBeside(model, [...seats.values()], right);
    const keys: Key[] = [[words.processes.child(), lineSwatch('line')]];
    if (model.pipes.length > 0) keys.push([words.processes.flow(), lineSwatch('purple')]);
    const items = [...cards, ...pipes.items, ...legend(keys, lowest(bands) + 2 * MARGIN, width)];
    return { backdrop: bands, links: branches(seats), items, crossings: pipes.links };
  },
};

function outline({ processes: all, current }: ProcessesModel): Line[] {
  const children = new Map<number, ProcessRow[]>();
  for (const process of all) if (!children.get(process.ppid)?.push(process)) children.set(process.ppid, [process]);
  const linesBelow = (pid: number, depth: number): Line[] => {
    const lines = new Map<string | number, Line>();
    for (const process of children.get(pid) ?? []) {
      const { pid: own, name, state, waitingFor, pgid, pending, blocked, ends } = process;
      const isApart = all.length <= MAX_APART || children.has(own) || own === current.pid;
      const key = isApart ? own : JSON.stringify([name, state, waitingFor, pgid, pending, blocked, ends]);
      if (!lines.get(key)?.pids.push(own)) lines.set(key, { process, pids: [own], depth });
    }
    return [...lines.values()].reverse();
  };
  // Not by recursion, since a chain of forks may be thousands deep.
  const [done, waiting]: [Line[], Line[]] = [[], linesBelow(0, 0)];
  for (let line; (line = waiting.pop()); done.push(line)) waiting.push(...linesBelow(line.process.pid, line.depth + 1));
  return done;
}

function runsOfGroups(lines: readonly Line[]): Line[][] {
  const runs: Line[][] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last?.[0].process.pgid === line.process.pgid) last.push(line);
    else runs.push([line]);
  }
  return runs;
}

function band({ pid, pgid, sid, foreground }: ProcessRow, at: Box): Item {
  const title = words.processes[foreground ? 'foreground' : 'group'](pgid, sid);
  const style: Style = foreground ? tinted('blue') : { stroke: 'faint' };
  return {
    id: `group from ${pid}`,
    ...at,
    shapes: [
      box(at.width, at.height, style, 6),
      text(title, at.width - BAND.padding, 9, { ...SMALL, size: 9.5, anchor: 'end' }),
    ],
    explanation: [title, words.processes[foreground ? 'foregroundRule' : 'groupRule']()],
  };
}

function card({ process, pids }: Line, at: Omit<Box, 'height'>, currentPid: number | undefined): Item {
  const { pid, name, state, waitingFor, pending, blocked, caught, ends } = process;
  const say = words.processes;
  const status = say.states[state]?.() ?? state;
  const doing = waitingFor === null ? [] : [say.waitsFor(waitingFor)];
  const signals = [
    ...(pending.length > 0 ? [say.pending(pending.join(', '))] : []),
    ...(blocked.length > 0 ? [say.blocked(blocked.join(', '))] : []),
  ];
  const notes = state === 'zombie' ? [say.zombie()] : [...doing, ...signals];
  const height = Math.max(CARD.height - CARD.line + notes.length * CARD.line, ends.length * END_HEIGHT + 4);
  const title = pids.length > 1 ? `${pids.length} × ${name}` : `${pid} ${name}`;
  const [lettering, corner] = [{ bold: true, size: 11 }, { size: 10, anchor: 'end' } as const];
  return {
    id: `process ${pid}`,
    ...at,
    height,
    shapes: [
      box(at.width, height, LOOKS[state] ?? PLAIN),
      text(fitted(title, at.width - 16 - widthOf(status, corner), lettering), 6, 11, lettering),
      text(status, at.width - 6, 11, corner),
      ...notes.map((note, index) => text(fitted(note, at.width - 8, SMALL), 6, 11 + (index + 1) * CARD.line, SMALL)),
    ],
    explanation: [
      `${pids.length > 1 ? say.alike(fitted(pids.join(', '), 600)) : words.process(pid, name)}: ${status}`,
      ...notes,
      ...(caught.length > 0 ? [say.caught(caught.join(', '))] : []),
    ],
    action: { kind: 'reveal', table: 'processes', row: String(pid) },
    state: JSON.stringify([name, state, notes, process.ppid, process.pgid, ends, pids.length]),
    current: pid === currentPid,
  };
}

function branches(seats: ReadonlyMap<number, Seat>): Link[] {
  return [...seats.values()].flatMap(({ item, process }): Link[] => {
    const parent = seats.get(process.ppid)?.item;
    if (!parent) return [];
    // Where the indent has run out, a child stands level with its parent, and the branch passes outside both.
    const [x, y] = [item.x > parent.x ? parent.x + INDENT.step / 2 : item.x - 4, item.y + 11];
    return [
      {
        id: `parent of ${process.pid}`,
        path: through([
          [x, bottomOf(parent)],
          [x, y],
          [item.x, y],
        ]),
        stroke: 'line',
      },
    ];
  });
}
