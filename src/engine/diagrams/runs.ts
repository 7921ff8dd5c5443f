// Runs of blocks that cover a disk in order: painting over them, and summing them up.
import type { BlockRun, BlockUse } from '../../kernel/fs/tools';

/** The runs with the patches laid over them. Where two patches overlap, the one that starts first is kept. */
export function paint(runs: readonly BlockRun[], patches: readonly BlockRun[]): BlockRun[] {
  const waiting = patches.toSorted((a, b) => b.start - a.start);
  const painted: BlockRun[] = [];
  let at = 0;
  const take = (run: BlockRun, end: number): void => {
    if (end <= at) return;
    const last = painted.at(-1);
    if (last?.use === run.use && last.ino === run.ino) last.count += end - at;
    else painted.push({ ...run, start: at, count: end - at });
    at = end;
  };
  for (const run of runs) {
    const end = run.start + run.count;
    for (let patch; (patch = waiting.at(-1)) && patch.start < end; waiting.pop()) {
      take(run, patch.start);
      take(patch, patch.start + patch.count);
    }
    take(run, end);
  }
  return painted;
}

/** The runs, cut so that each of these blocks is a run of its own. */
export function isolate(runs: readonly BlockRun[], blocks: Iterable<number>): BlockRun[] {
  const cuts = [...new Set([...blocks].flatMap((block) => [block, block + 1]))].sort((a, b) => b - a);
  return runs.flatMap((run) => {
    const end = run.start + run.count;
    const edges = [run.start];
    for (let cut; (cut = cuts.at(-1)) !== undefined && cut < end; cuts.pop()) if (cut > run.start) edges.push(cut);
    return edges.map((start, index) => ({ ...run, start, count: (edges[index + 1] ?? end) - start }));
  });
}

/** The disk in at most `slices` runs. Each takes the use that most of it has, but any use wins over "free". */
export function coarsen(runs: readonly BlockRun[], blocks: number, slices: number): BlockRun[] {
  const size = Math.ceil(blocks / slices);
  const tallies = Array.from({ length: Math.ceil(blocks / size) }, () => new Map<BlockUse, number>());
  for (const { start, count, use } of runs) {
    const end = Math.min(start + count, blocks);
    for (let slice = Math.floor(start / size); use !== 'free' && slice * size < end; slice++) {
      const share = Math.min(end, (slice + 1) * size) - Math.max(start, slice * size);
      tallies[slice].set(use, (tallies[slice].get(use) ?? 0) + share);
    }
  }
  const sliced = tallies.map((tally, slice): BlockRun => {
    const use = [...tally].sort(([, a], [, b]) => b - a).at(0)?.[0] ?? 'free';
    return { start: slice * size, count: Math.min(size, blocks - slice * size), use };
  });
  return paint(sliced, []);
}
