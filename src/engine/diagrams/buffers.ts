// The buffer cache: its rows, and what the algorithm at hand is looking for in it.
import { Buffer } from '../../kernel/block/buffer';
import { bufferTable } from '../../kernel/block/table';
import { cellsOf, markedValue, type Diagram, type Stop } from './diagram';

export interface BufferRow {
  readonly id: string;
  readonly dev: number | null;
  readonly block: number | null;
  readonly queue: number | null;
  readonly queuePosition: number | null;
  readonly freePosition: number | null;
  readonly flags: readonly string[];
  readonly holder: number | null;
  readonly sleepers: readonly number[];
  readonly contents: string | null;
}

export interface BuffersModel {
  readonly queues: number;
  readonly buffers: readonly BufferRow[];
  /** The processes that sleep until any buffer is free. */
  readonly starved: readonly number[];
  /** The block that the algorithm at hand was asked for. */
  readonly sought?: { readonly dev: number; readonly block: number; readonly queue: number; readonly cached: boolean };
  /** The buffer that it is looking at. */
  readonly current?: string;
}

export const buffers: Diagram<BuffersModel> = {
  fits: ({ routine }) => routine.table === 'buffers',
  model: (stop) => ({
    queues: stop.kernel.cache.hashQueues.length,
    buffers: cellsOf<BufferRow>(bufferTable, stop.kernel),
    starved: stop.kernel.cache.anyReleased.sleepers.map(({ pid }) => pid),
    ...focusOf(stop),
  }),
};

function focusOf({ kernel: { cache }, frames }: Stop): Pick<BuffersModel, 'sought' | 'current'> {
  const asking = frames.filter(
    ({ routine, values }) => routine.kind === 'algorithm' && routine.table === 'buffers' && 'block' in values,
  );
  // While getblk writes a victim out, the block that is sought is still getblk's.
  const frame = asking.find(({ routine }) => routine.name === 'getblk') ?? asking.at(0);
  if (!frame) return {};
  const { dev, block } = frame.values as { dev: number; block: number };
  const found = cache.find(dev, block);
  const isSearching = asking[0].mark.label === 'search';
  const current = isSearching ? found : (markedValue([asking[0]], Buffer) ?? found);
  return {
    sought: { dev, block, queue: cache.queueNumber(dev, block), cached: found !== undefined },
    current: current && String(current.index),
  };
}
