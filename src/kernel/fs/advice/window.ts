import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import { BlockFileSystem } from '../blocks/block-file-system';
import { fileValue, type OpenFile } from '../files/open-file';
import { prefetch } from './ranges';

/** Whether a read at an offset should fetch the block after it too. */
export function readsAhead({ readAhead: { advice, readEnd }, inode }: OpenFile, offset: number): boolean {
  const { fs } = inode;
  if (advice === 'random' || (fs instanceof BlockFileSystem && fs.device.queue.tunables.read_ahead_kb === 0))
    return false;
  const isSequential = offset === readEnd || advice === 'sequential';
  return isSequential && offset - (offset % fs.blockSize) + fs.blockSize < inode.size;
}

/** Takes note of a read that has been made. Says whether rawindow has anything to do about it. */
export function noteRead({ readAhead, inode: { fs, size } }: OpenFile, start: number, end: number): boolean {
  const next = Math.ceil(end / fs.blockSize);
  const jumped = start !== readAhead.readEnd;
  readAhead.readEnd = end;
  if (jumped) readAhead.runStart = readAhead.fetchedEnd = next;
  if (readAhead.advice === 'random') return false;
  if (jumped) return readAhead.window > 1;
  const isDue = readAhead.fetchedEnd - next <= readAhead.window >> 1 && readAhead.fetchedEnd * fs.blockSize < size;
  return isDue && end < size && (readAhead.window > 1 || readAhead.hasProved(next));
}

/** A read-ahead that outran the cache would push its own blocks out before they were used. */
function widestFor({ device, cache, blockSize }: BlockFileSystem, { readAhead }: OpenFile): number {
  const plain = Math.min((device.queue.tunables.read_ahead_kb * 1024) / blockSize, cache.buffers.length / 4);
  return Math.max(1, Math.floor(readAhead.advice === 'sequential' ? 2 * plain : plain));
}

/** Takes the inode locked, after noteRead. */
export const rawindow = algorithm(
  {
    name: 'rawindow',
    summary: 'Widens the read-ahead of a file that is read in order, and narrows it when the reader jumps.',
    table: 'buffers',
    values: { file: fileValue, window: integer },
    listing: `
      algorithm rawindow(file)
          if this read did not begin where the last one ended
              halve the window, and fetch nothing            @shrink
          else, when half of the window has been used
              if the run is eight times as long as the window
                  double it, up to a quarter of the cache    @grow
              fill the window again (prefetch)               @refill
    `,
    situations: {
      shrink: 'What was fetched ahead was not wanted, so less will be risked next time.',
      grow: 'The longer a process has read in order, the surer it is to go on. POSIX_FADV_SEQUENTIAL needs no proof.',
    },
  },
  function* (trace, fs: BlockFileSystem, file: OpenFile, jumped: boolean) {
    const { readAhead } = file;
    if (trace?.enter({ file, window: readAhead.window })) yield;
    if (jumped) {
      if (trace?.at('shrink')) yield;
      readAhead.window >>= 1;
      return;
    }
    const next = Math.ceil(readAhead.readEnd / fs.blockSize);
    const window = Math.min(widestFor(fs, file), readAhead.hasProved(next) ? 2 * readAhead.window : readAhead.window);
    if (window > readAhead.window && trace?.at('grow')) yield;
    readAhead.window = window;
    if (window === 1) return;
    if (trace?.at('refill', { window })) yield;
    const first = Math.max(next, readAhead.fetchedEnd);
    readAhead.fetchedEnd = next + window;
    yield* prefetch(fs, file.inode, first, next + window);
  },
);
