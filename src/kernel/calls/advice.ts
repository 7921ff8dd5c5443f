// What a program can tell the kernel about how it will read a file.
import { STAT } from '../../abi/constants';
import { E } from '../../abi/errors';
import { FILE_ADVICE } from '../../abi/io';
import { evict, prefetch } from '../fs/advice/ranges';
import { BlockFileSystem } from '../fs/blocks/block-file-system';
import { fileValue, type OpenFile } from '../fs/files/open-file';
import type { Steps } from '../observe/probe';
import { systemCall } from './system-call';

const PATTERNS = ['normal', 'random', 'sequential'] as const;

export const fadvise64 = systemCall(
  'fadvise64',
  {
    table: 'windows',
    values: { file: fileValue },
    listing: `
      follow the descriptor to its open file, and then
          note that reads will be in order, or will not    @pattern
          or start reading the range (prefetch)            @will-need
          or put the range out of the cache (evict)        @dont-need
    `,
    situations: {
      pattern: 'POSIX_FADV_RANDOM turns read-ahead off. POSIX_FADV_SEQUENTIAL lets its window grow twice as wide.',
      'will-need': 'The call does not wait for the data, so the disk works while the process does.',
      'dont-need': 'A file that is used once need not take the buffers of those that are used often.',
    },
  },
  function* (trace, _kernel, { descriptors }, { fd, offset, length, advice }) {
    const file = descriptors.get(fd);
    if (!file) return E.EBADF;
    if (file.inode.type === STAT.S_IFIFO) return E.ESPIPE;
    if (length < 0 || advice < 0 || advice > FILE_ADVICE.POSIX_FADV_NOREUSE) return E.EINVAL;
    const pattern = PATTERNS.at(advice);
    const drops = advice === FILE_ADVICE.POSIX_FADV_DONTNEED;
    if (trace?.at(pattern ? 'pattern' : drops ? 'dont-need' : 'will-need', { file })) yield;
    if (pattern) file.readAhead.advice = pattern;
    else yield* applyToRange(drops ? evict : prefetch, file, offset, length);
    return 0;
  },
);

export const readahead = systemCall(
  'readahead',
  {
    table: 'buffers',
    values: { file: fileValue },
    listing: `
      follow the descriptor to its open file
      start reading the range, and do not wait (prefetch)  @start
    `,
  },
  function* (trace, _kernel, { descriptors }, { fd, offset, count }) {
    const file = descriptors.get(fd);
    if (!file?.readable) return E.EBADF;
    if (!file.inode.isRegular && file.inode.type !== STAT.S_IFBLK) return E.EINVAL;
    if (trace?.at('start', { file })) yield;
    yield* applyToRange(prefetch, file, offset, count);
    return 0;
  },
);

/** A length of 0 reaches to the end of the file. A block that is only partly in the range is fetched, but not dropped. */
function* applyToRange(action: typeof prefetch, { inode }: OpenFile, offset: number, length: number): Steps {
  const { fs } = inode;
  if (!inode.isRegular || !(fs instanceof BlockFileSystem)) return;
  const start = Math.max(0, offset) / fs.blockSize;
  const end = length === 0 || offset + length >= inode.size ? Infinity : (offset + length) / fs.blockSize;
  const [first, bound] = action === evict ? [Math.ceil(start), Math.floor(end)] : [Math.floor(start), Math.ceil(end)];
  yield* inode.lock.during(() => action(fs, inode, first, bound));
}
