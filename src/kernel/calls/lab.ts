// <sys/lab.h>: the kernel's algorithms, called by hand. Misuse is EINVAL, and no block's contents ever change.
import { E, failed, type Errno } from '../../abi/errors';
import * as reading from '../block/bread';
import * as releasing from '../block/brelse';
import type { Buffer } from '../block/buffer';
import * as writing from '../block/bwrite';
import type { BufferCache } from '../block/cache';
import * as getting from '../block/getblk';
import { iget as getInode } from '../fs/inodes/iget';
import { putting } from '../fs/inodes/iput';
import { isRoot } from '../fs/permissions';
import type { Steps } from '../observe/probe';
import { systemCall, type Outcome, type SystemCall } from './system-call';

interface Blocks {
  readonly dev: number;
  readonly block: number;
  readonly ahead?: number;
}

function takingCall(
  name: 'getblk' | 'bread' | 'breada',
  take: (cache: BufferCache, blocks: Blocks) => Steps<Buffer | Errno>,
): SystemCall {
  return systemCall(
    name,
    {
      table: 'buffers',
      listing: `
        check that the process is root, and the block exists
        run the algorithm of this name                     @run
        leave the buffer in the hands of the process       @hold
      `,
    },
    function* (trace, { cache }, process, blocks: Blocks) {
      if (!isRoot(process.credentials)) return E.EPERM;
      const size = cache.devices.get(blocks.dev)?.blocks ?? 0;
      if ([blocks.block, blocks.ahead ?? 0].some((block) => block < 0 || block >= size)) return E.EINVAL;
      if (trace?.at('run')) yield;
      const buffer = yield* take(cache, blocks);
      if (failed(buffer)) return buffer;
      if (trace?.at('hold')) yield;
      process.heldBuffers.push(buffer);
      return 0;
    },
  );
}

export const getblk = takingCall('getblk', (cache, { dev, block }) => getting.getblk(cache, dev, block));
export const bread = takingCall('bread', (cache, { dev, block }) => reading.bread(cache, dev, block));
export const breada = takingCall('breada', (cache, { dev, block, ahead = block }) =>
  reading.breada(cache, dev, block, ahead),
);

function givingCall(
  name: 'brelse' | 'bwrite' | 'bdwrite',
  give: (cache: BufferCache, buffer: Buffer) => Steps<Outcome> | Steps,
): SystemCall {
  return systemCall(
    name,
    {
      table: 'buffers',
      listing: `
        check that the process holds the block's buffer
        run the algorithm of this name                     @run
        return 0                                           @return
      `,
    },
    function* (trace, { cache }, { credentials, heldBuffers }, { dev, block }) {
      if (!isRoot(credentials)) return E.EPERM;
      const buffer = heldBuffers.find((held) => held.dev === dev && held.block === block);
      if (!buffer) return E.EINVAL;
      if (trace?.at('run')) yield;
      heldBuffers.splice(heldBuffers.indexOf(buffer), 1);
      // A buffer that was never read is given the block's own contents, so that writing it changes nothing.
      if (!buffer.valid) buffer.data.set(cache.peek(dev, block));
      const error = yield* give(cache, buffer);
      if (failed(error)) return error;
      if (trace?.at('return')) yield;
      return 0;
    },
  );
}

export const brelse = givingCall('brelse', releasing.brelse);
export const bwrite = givingCall('bwrite', writing.bwrite);
export const bdwrite = givingCall('bdwrite', writing.bdwrite);

export const iget = systemCall(
  'iget',
  {
    table: 'inodes',
    listing: `
      check that the process is root, and the inode exists
      run the algorithm (iget)                             @run
      unlock it; the process keeps the reference           @hold
    `,
  },
  function* (trace, { mounts }, process, { dev, ino }) {
    if (!isRoot(process.credentials)) return E.EPERM;
    const fs = mounts.on(dev);
    if (!fs?.hasInode(ino)) return E.EINVAL;
    if (trace?.at('run')) yield;
    const inode = yield* getInode(fs, ino);
    if (failed(inode)) return inode;
    if (trace?.at('hold')) yield;
    process.heldInodes.push(inode);
    yield* inode.lock.release();
    return 0;
  },
);

export const iput = systemCall(
  'iput',
  {
    table: 'inodes',
    listing: `
      check that the process took a reference with iget
      run the algorithm (iput)                             @run
      return 0                                             @return
    `,
  },
  function* (trace, _kernel, { credentials, heldInodes }, { dev, ino }) {
    if (!isRoot(credentials)) return E.EPERM;
    // iget of a covered directory gave the mounted root, which may be given back by either number.
    const inode = heldInodes.find((held) =>
      [held, held === held.fs.root && held.fs.covered].some((name) => name && name.dev === dev && name.ino === ino),
    );
    if (!inode) return E.EINVAL;
    if (trace?.at('run')) yield;
    heldInodes.splice(heldInodes.indexOf(inode), 1);
    yield* putting(inode, undefined);
    if (trace?.at('return')) yield;
    return 0;
  },
);

export const badblock = systemCall(
  'badblock',
  {
    table: 'buffers',
    listing: `
      check that the process is root, and the block exists
      make the disk fail it; a cached copy stays good      @spoil
    `,
  },
  function* (trace, { devices }, { credentials }, { dev, block }) {
    if (!isRoot(credentials)) return E.EPERM;
    const device = devices.disks.unit(dev);
    if (!device || block < 0 || block >= device.blocks) return E.EINVAL;
    if (trace?.at('spoil')) yield;
    device.disk.badRanges.push([block * device.blockSize, (block + 1) * device.blockSize]);
    return 0;
  },
);

export const crash = systemCall(
  'crash',
  {
    table: 'buffers',
    listing: `
      check that the process is root
      cut the power; delayed writes are lost               @cut
    `,
  },
  function* (trace, kernel, { credentials }) {
    if (!isRoot(credentials)) return E.EPERM;
    if (trace?.at('cut')) yield;
    kernel.powered = false;
    return 0;
  },
);
