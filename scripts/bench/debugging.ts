// The debugger, as a client on the other end of the adapter's pipes sees it.

import path from 'node:path';
import { CLI, ROOT } from '../support/paths';
import { DebugSession } from './debug-session';
import { childSeconds, type Figure, type Measure, median, outputOf, rounded } from './measure';

const SCENE = path.join(ROOT, 'examples', 'getblk-3-delayed-write.guest');
const MAIN_VIEWS = ['buffers', 'inodes', 'mounts'];
const NOT_ON_LINUX = 'not measured: it needs Linux';
/** Enough of each for a second or so. */
const COUNTS = { compute: 60, smallfiles: 10_000, bigfile: 15, pingpong: 50_000, forkwait: 10_000 };

const workload = (name: string): string => path.join(__dirname, 'workloads', `${name}.c`);

export const debugging: Measure[] = [
  { name: 'launch', run: launching },
  { name: 'step', run: stepping },
  { name: 'step-back', run: steppingBack },
  { name: 'debug-memory', run: memory },
  { name: 'debug-overhead', run: overhead },
];

/** The median, in milliseconds. */
async function timed(rounds: number, action: () => Promise<unknown> | unknown): Promise<number> {
  const times: number[] = [];
  while (times.length < rounds) {
    const start = performance.now();
    await action();
    times.push(performance.now() - start);
  }
  return median(times);
}

async function launching(): Promise<Figure[]> {
  const sessions: DebugSession[] = [];
  const ours = await timed(7, async () => sessions.push(await DebugSession.launch({ program: SCENE })));
  for (const session of sessions) await session.end();
  const node = await timed(7, () => outputOf(process.execPath, ['-e', '0']));
  const value = `${rounded(ours)} ms, ${rounded(ours / node)} times node -e 0`;
  return [{ what: 'launch to first breakpoint', value, aim: '300 ms, and 7 times' }];
}

async function stepping(): Promise<Figure[]> {
  const session = await DebugSession.launch({ program: workload('smallfiles'), args: ['100'], functions: ['open'] });
  const time = await timed(500, async () => {
    await session.move('stepIn');
    await session.send('bachpoint/views', { tables: MAIN_VIEWS });
  });
  await session.end();
  return [{ what: 'step with three views', value: `${rounded(time)} ms`, aim: '3 ms' }];
}

/** Stops at the end of so many system calls on files. */
function afterCalls(calls: number): Promise<DebugSession> {
  return DebugSession.launch({ program: workload('calls'), args: [String(calls)], functions: ['finished'] });
}

async function steppingBack(): Promise<Figure[]> {
  const session = await afterCalls(100_000);
  const time = await timed(31, () => session.move('stepBack'));
  await session.end();
  return [{ what: 'step back, 100,000 calls on', value: `${rounded(time)} ms`, aim: '100 ms' }];
}

async function memory(): Promise<Figure[]> {
  if (process.platform !== 'linux') return [{ what: 'debugger memory', value: NOT_ON_LINUX }];
  const peakOf = async (what: string, started: Promise<DebugSession>, aim?: string): Promise<Figure> => {
    const session = await started;
    const value = `${rounded(session.peakMegabytes)} MB`;
    await session.end();
    return { what, value, aim };
  };
  return [
    await peakOf('memory, an example', DebugSession.launch({ program: SCENE }), '150 MB'),
    await peakOf('memory, 300,000 calls', afterCalls(300_000)),
    await peakOf('memory, 3,000,000 calls', afterCalls(3_000_000), 'the same'),
  ];
}

/** In processor time, with the start-up of each taken off. */
async function overhead(): Promise<Figure[]> {
  if (process.platform !== 'linux') return [{ what: 'debugger overhead', value: NOT_ON_LINUX }];
  const spent = async (run: (count: string) => Promise<unknown> | unknown, count: number): Promise<number> => {
    const start = childSeconds();
    await run(String(count));
    const middle = childSeconds();
    await run('0');
    return middle - start - (childSeconds() - middle);
  };
  const figures: Figure[] = [];
  for (const [name, count] of Object.entries(COUNTS)) {
    const program = workload(name);
    const functions = ['getblk.busy if block == -1', 'main if argc == 99'];
    const plain = await spent((given) => outputOf(process.execPath, [CLI, 'run', program, '--', given]), count);
    const debugged = await spent(
      async (given) => (await DebugSession.launch({ program, args: [given], functions })).end(),
      count,
    );
    const value = `${rounded(debugged / plain)} times the plain run's ${rounded(plain)} s`;
    figures.push({ what: `${name}, debugged`, value, aim: '3 times' });
  }
  return figures;
}
