// Reads a mounted file system as its kernel sees it: the disk, with the cache laid over it.
import { BlockFileSystem } from '../../kernel/fs/blocks/block-file-system';
import type { FileSystem } from '../../kernel/fs/file-system';
import { isRefusal, openVolume, type Volume } from '../../kernel/fs/tools';

/** Nothing for one that has no disk, or whose superblock a raw write has destroyed. */
export function volumeOf(fs: FileSystem): Volume | undefined {
  if (!(fs instanceof BlockFileSystem)) return undefined;
  const volume = openVolume(fs.cache.view(fs.dev));
  return isRefusal(volume) ? undefined : volume;
}
