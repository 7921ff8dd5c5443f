// Whether ten times as much takes ten times as long.
//
// One round at the large size is timed against ten at the small one. Both do the same work, so V8's warming up, which
// would flatter the larger, costs them the same.

import { atMost, type Figure, inTurns, type Measure, outputOf, rounded, running, secondsOf } from './measure';

interface Scale {
  /** The workload, which takes a size and a number of rounds. */
  readonly name: string;
  readonly title: string;
  readonly size: number;
  /** Of the large size. */
  readonly rounds: number;
  flags(size: number): string[];
}

const disk = (fs: string, blocks: number): string[] => ['--disk', `unit=1,fs=${fs},blocks=${blocks},mount=/mnt`];
const settings = (values: Record<string, number>): string[] =>
  Object.entries(values).flatMap(([key, value]) => ['--set', `${key}=${value}`]);

const SCALES: readonly Scale[] = [
  {
    name: 'buffers',
    title: 'buffers',
    size: 2000,
    rounds: 2,
    // getblk searches a hash queue from end to end, so the queues have to keep pace.
    flags: (size) => [...settings({ buffers: size, hashQueues: size / 8 }), ...disk('s5', 65_536)],
  },
  ...['s5', 'ext2'].map((fs) => ({
    name: 'files',
    title: `files on ${fs}`,
    size: 1500,
    rounds: 1,
    flags: (size: number) => ['--disk', `unit=1,fs=${fs},blocks=${4 * size},inodes=${2 * size},mount=/mnt`],
  })),
  { name: 'processes', title: 'processes', size: 400, rounds: 3, flags: (size) => settings({ processes: size + 2 }) },
  ...['s5', 'ext2'].map((fs) => ({
    name: 'disk',
    title: `disk, ${fs}`,
    size: 10_000,
    rounds: 1,
    flags: (size: number) => disk(fs, size),
  })),
];

export const scaling: Measure[] = [...new Set(SCALES.map(({ name }) => name))].map((name) => ({
  name,
  async run() {
    const figures: Figure[] = [];
    for (const scale of SCALES) if (scale.name === name) figures.push(await tenfold(scale));
    return figures;
  },
}));

async function tenfold({ name, title, size, rounds, flags }: Scale): Promise<Figure> {
  const seconds = (given: number, times: number): Promise<number> =>
    secondsOf(() => outputOf(process.execPath, running(name, [given, times], flags(given))));
  const [starting, tenSmall, oneLarge] = await inTurns([
    () => seconds(size, 0),
    () => seconds(size, 10 * rounds),
    () => seconds(10 * size, rounds),
  ]);
  const [small, large] = [(tenSmall - starting) / 10, oneLarge - starting];
  return atMost(`Ten times the ${title}`, large / small, 12, 'x', `${rounded(10 * size)} to ${rounded(size)}`);
}
