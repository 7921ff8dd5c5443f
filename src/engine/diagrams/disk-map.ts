// A disk as a map of its blocks. It needs only a volume, so it also serves an image that no kernel has mounted.
import { printable } from '../../abi/text';
import type { BlockRun, Volume } from '../../kernel/fs/tools';
import { coarsen, isolate } from './runs';

export type { BlockRun, BlockUse } from '../../kernel/fs/tools';

export interface Extent extends BlockRun {
  readonly path?: string;
}

export interface DiskMap {
  readonly type: string;
  readonly blocks: number;
  readonly blockSize: number;
  /** The whole disk, roughly. */
  readonly overview: readonly BlockRun[];
  /** One page of it, exactly. */
  readonly extents: readonly Extent[];
  /** Where the pages before and after this one start. */
  readonly previous?: number;
  readonly next?: number;
}

export interface MapRequest {
  /** The page that holds this block is wanted. */
  readonly block?: number;
  /** What a kernel knows better than the disk does. */
  readonly runs?: readonly BlockRun[];
  readonly paths?: ReadonlyMap<number, string>;
  /** Blocks that are to be extents of their own. */
  readonly apart?: Iterable<number>;
}

const OVERVIEW_SLICES = 240;
const EXTENTS_ON_A_PAGE = 160;
/** The search for the files' names gives up after so many. */
const NAMES_SEARCHED = 5000;

export function mapOfVolume(volume: Volume, request: MapRequest = {}): DiskMap {
  const { block = 0, runs = volume.diskMap(), paths, apart = [] } = request;
  const { type, blocks, blockSize } = volume.summary();
  const all = isolate(runs, apart);
  const wanted = all.findLastIndex(({ start }) => start <= block);
  const first = Math.max(0, wanted - (wanted % EXTENTS_ON_A_PAGE));
  const page = all.slice(first, first + EXTENTS_ON_A_PAGE);
  const names = namesOf(volume, new Set(page.flatMap(({ ino }) => (ino === undefined || paths?.has(ino) ? [] : ino))));
  const extents = page.map((run) => {
    const path = run.ino === undefined ? undefined : (paths?.get(run.ino) ?? names.get(run.ino));
    return { ...run, path: path && printable(path) };
  });
  return {
    ...{ type, blocks, blockSize, extents },
    overview: coarsen(runs, blocks, OVERVIEW_SLICES),
    previous: all[first - EXTENTS_ON_A_PAGE]?.start,
    next: all[first + EXTENTS_ON_A_PAGE]?.start,
  };
}

function namesOf(volume: Volume, wanted: Set<number>): Map<number, string> {
  const names = new Map<number, string>();
  let left = NAMES_SEARCHED;
  for (const { path, status } of volume.walk()) {
    if (wanted.delete(status.ino)) names.set(status.ino, path);
    if (wanted.size === 0 || --left === 0) break;
  }
  return names;
}
