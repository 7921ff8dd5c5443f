// Getting delayed writes onto their disks.
import { E } from '../../abi/errors';
import { bflush } from '../block/bwrite';
import { inodeValue } from '../fs/inodes/inode';
import { writeBackMappedFiles } from '../memory/file-pages';
import { systemCall, type SystemCall } from './system-call';

export const sync = systemCall(
  'sync',
  {
    table: 'buffers',
    listing: `
      copy each dirty page to its blocks (pageout)
      copy each changed inode to its block (bdwrite)       @inodes
      copy each changed superblock to its block (bdwrite)  @superblocks
      write every delayed write, and wait (bflush)         @flush
      return                                               @return
    `,
  },
  function* (trace, { mounts, cache, pager }) {
    yield* writeBackMappedFiles(pager);
    yield* mounts.lock.acquire();
    if (trace?.at('inodes')) yield;
    yield* mounts.writeQuotas();
    yield* mounts.writeInodes();
    if (trace?.at('superblocks')) yield;
    for (const fs of mounts.mounted) yield* fs.writeState();
    yield* mounts.lock.release();
    if (trace?.at('flush')) yield;
    yield* bflush(cache);
    if (trace?.at('return')) yield;
  },
);

function flushingCall(name: 'fsync' | 'fdatasync'): SystemCall {
  return systemCall(
    name,
    {
      table: 'buffers',
      values: { inode: inodeValue },
      listing: `
        follow the descriptor to its inode
        if it is a disk
            write all that disk's blocks (bflush)          @device
        else
            lock the inode
            write its blocks (bflush), then it (bwrite)    @flush
            unlock it                                      @unlock
      `,
    },
    function* (trace, _kernel, { descriptors }, { fd }) {
      const file = descriptors.get(fd);
      if (!file) return E.EBADF;
      const { inode, channel } = file;
      if (channel?.flush) {
        if (trace?.at('device', { inode })) yield;
        return yield* channel.flush();
      }
      if (inode.isSpecial) return E.EINVAL;
      yield* inode.lock.acquire();
      if (trace?.at('flush', { inode })) yield;
      const error = yield* inode.fs.flushFile(inode);
      if (trace?.at('unlock')) yield;
      yield* inode.lock.release();
      return error;
    },
  );
}

export const fsync = flushingCall('fsync');
export const fdatasync = flushingCall('fdatasync');
