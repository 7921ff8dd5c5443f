// Runs each C workload on our machine and on its peers, and compares operations per processor-second.

import path from 'node:path';
import { bundle } from '../build/bundles';
import { ScriptError } from '../support/processes';
import {
  type Figure,
  inTurns,
  type Measure,
  netSeconds,
  outputOf,
  rounded,
  running,
  SCRATCH,
  workload,
} from './measure';

interface Workload {
  /** So many operations take us a few seconds. */
  readonly count: number;
  /** For where Linux is much faster or slower. */
  readonly linuxCount?: number;
  /** The shares of the peers' speeds that we aim at. */
  readonly linux: number;
  readonly memfs?: number;
}

export const WORKLOADS: Readonly<Record<string, Workload>> = {
  smallfiles: { count: 100_000, linuxCount: 50_000, linux: 1 / 2, memfs: 1 },
  bigfile: { count: 1500, linux: 1 / 2 },
  pingpong: { count: 300_000, linuxCount: 100_000, linux: 1 },
  forkwait: { count: 50_000, linuxCount: 1000, linux: 3 },
  compute: { count: 2000, linuxCount: 20_000, linux: 1 / 30 },
};
const ON_MEMFS = ['smallfiles', 'bigfile'];

/** Returns what the workload printed, which ends in its checksum. */
type Run = (count: number) => string;

export const workloads: Measure[] = Object.keys(WORKLOADS).map((name) => ({
  name,
  needs: ['gcc', 'taskset'],
  run: () => compare(name),
}));

async function compare(name: string): Promise<Figure[]> {
  const { count, linuxCount = count, ...shares } = WORKLOADS[name];
  const ours: Run = (given) => outputOf(process.execPath, running(name, [given]));
  const peers = [
    { title: 'Linux', run: onLinux(name), count: linuxCount, share: shares.linux },
    ...(ON_MEMFS.includes(name) ? [{ title: 'memfs', run: await onMemfs(name), count, share: shares.memfs }] : []),
  ];
  checkChecksums(ours, peers, Math.min(count, linuxCount) / 10);

  const sides = [{ run: ours, count }, ...peers];
  const [ourRate, ...peerRates] = await inTurns(
    sides.map((side) => async () => side.count / (await netSeconds(side.run, side.count))),
  );
  return peers.map(({ title, share }, index) => ({
    what: `${name}, against ${title}`,
    value: `${ratio(ourRate / peerRates[index])}: ${rounded(ourRate)} a second to ${rounded(peerRates[index])}`,
    target: share === undefined ? undefined : { text: ratio(share), met: ourRate >= share * peerRates[index] },
  }));
}

function onLinux(name: string): Run {
  const program = path.join(SCRATCH, name);
  outputOf('gcc', ['-O0', '-w', workload(name), '-o', program]);
  // Linux is at its fastest on one core.
  return (count) => outputOf('taskset', ['-c', '0', program, String(count)]);
}

async function onMemfs(name: string): Promise<Run> {
  const program = path.join(SCRATCH, 'on-memfs.js');
  await bundle('scripts/bench/on-memfs.ts', program);
  return (count) => outputOf(process.execPath, [program, name, String(count)]);
}

function checkChecksums(ours: Run, peers: readonly { title: string; run: Run }[], count: number): void {
  const printed = ours(count).trim();
  for (const { title, run } of peers) {
    const wanted = run(count).trim();
    if (printed !== wanted) throw new ScriptError(`We printed "${printed}" where ${title} printed "${wanted}".`);
  }
}

function ratio(value: number): string {
  return value < 1 ? `1/${rounded(1 / value)}` : `${rounded(value)}x`;
}
