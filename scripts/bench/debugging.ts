// The debugger, as a client on the other end of the adapter's pipes sees it.

import path from 'node:path';
import { EXAMPLES } from '../support/paths';
import { DebugSession } from './debug-session';
import {
  atMost,
  type Figure,
  inTurns,
  type Measure,
  median,
  netSeconds,
  outputOf,
  rounded,
  running,
  workload,
} from './measure';
import { WORKLOADS } from './workloads';

export const SCENE = path.join(EXAMPLES, 'getblk-3-delayed-write.guest');
const MAIN_VIEWS = ['buffers', 'inodes', 'mounts'];
/** One on an algorithm and one in the guest. */
const NEVER_HIT = ['getblk.busy if block == -1', 'main if argc == 99'];

export const debugging: Measure[] = [
  { name: 'debugged', run: overhead },
  { name: 'launch', run: launching },
  { name: 'step', run: stepping },
  { name: 'step-back', run: steppingBack },
];

/** The median, in milliseconds. */
async function timed(rounds: number, action: () => unknown): Promise<number> {
  const times: number[] = [];
  while (times.length < rounds) {
    const start = performance.now();
    await action();
    times.push(performance.now() - start);
  }
  return median(times);
}

async function overhead(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, { count }] of Object.entries(WORKLOADS)) {
    const debug = async (given: number): Promise<void> =>
      (await DebugSession.launch({ program: workload(name), args: [String(given)], functions: NEVER_HIT })).end();
    const run = (given: number): string => outputOf(process.execPath, running(name, [given]));
    const [plain, debugged] = await inTurns([run, debug].map((side) => () => netSeconds(side, count / 2)));
    figures.push(atMost(`${name}, debugged`, debugged / plain, 3, 'x', `${rounded(debugged)} s to ${rounded(plain)}`));
  }
  return figures;
}

async function launching(): Promise<Figure[]> {
  const sessions: DebugSession[] = [];
  const ours = await timed(7, async () => sessions.push(await DebugSession.launch({ program: SCENE })));
  for (const session of sessions) await session.end();
  const node = await timed(7, () => outputOf(process.execPath, ['-e', '0']));
  return [
    atMost('Launch to the first breakpoint', ours, 300, ' ms'),
    atMost('Launch, against `node -e 0`', ours / node, 7, 'x', `${rounded(ours)} ms to ${rounded(node)}`),
  ];
}

async function stepping(): Promise<Figure[]> {
  const session = await DebugSession.launch({ program: workload('smallfiles'), args: ['100'], functions: ['open'] });
  const time = await timed(500, async () => {
    await session.move('stepIn');
    await session.send('bachpoint/views', { tables: MAIN_VIEWS });
  });
  await session.end();
  return [atMost('A step, with three views', time, 3, ' ms')];
}

/** Stops at the end of so many system calls on files. */
export function afterCalls(calls: number): Promise<DebugSession> {
  return DebugSession.launch({ program: workload('calls'), args: [String(calls)], functions: ['finished'] });
}

async function steppingBack(): Promise<Figure[]> {
  const session = await afterCalls(100_000);
  const time = await timed(31, () => session.move('stepBack'));
  await session.end();
  return [atMost('A step back, after 100,000 calls', time, 100, ' ms')];
}
