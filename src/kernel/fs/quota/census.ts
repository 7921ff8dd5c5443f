// Does the work of quotacheck whenever quotas are turned on, so that usage is right whatever happened while they were off.
import { Storage } from '../../../hardware/storage';
import type { BlockFileSystem } from '../blocks/block-file-system';
import { isRefusal } from '../bytes';
import { hasContent, type InodeRecord } from '../inode-record';
import { walkBlocks } from '../tools/content';
import { openRawVolume } from '../tools/formats';
import type { RawVolume } from '../tools/raw-volume';
import type { Ledger } from './accounts';

/** It looks around the cache and never sleeps, so no call may be part of the way through a file. */
export function countUsage(fs: BlockFileSystem, ledger: Ledger): boolean {
  const volume = openRawVolume(Storage.over(fs.cache.view(fs.dev)));
  if (isRefusal(volume)) return false;
  const seen = new Set<number>();
  for (let ino = 1; fs.hasInode(ino); ino++) {
    if (fs.isReserved(ino) && ino !== fs.rootIno) continue;
    const cached = fs.inodes.find(fs, ino);
    const inode = cached ?? volume.readInode(ino);
    if (inode.mode === 0 || (inode.links === 0 && !cached?.count)) continue;
    const { space, inodes } = ledger.account(ledger.idOf(inode));
    space.used += cached ? fs.spaceOf(cached) : countBlocks(fs, volume, inode, seen) * fs.blockSize;
    inodes.used++;
  }
  for (const account of ledger.accounts.values()) ledger.review(account);
  return true;
}

function countBlocks(fs: BlockFileSystem, volume: RawVolume, inode: InodeRecord, seen: Set<number>): number {
  const before = seen.size;
  if (hasContent(inode)) {
    walkBlocks(volume, inode, (block) => fs.isDataBlock(block) && !seen.has(block) && Boolean(seen.add(block)));
  }
  return seen.size - before;
}
