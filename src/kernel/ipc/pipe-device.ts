// Where pipes come from. The pipe device is mounted nowhere. Under personality=sysv it is a real disk with an s5 file
// system, and a pipe's bytes pass through its blocks; otherwise it gives only inodes.
import { STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { MAGIC } from '../../abi/file-constants';
import { BOOT_DATE } from '../../hardware/clock';
import { Disk } from '../../hardware/disk';
import { BlockDevice, DEFAULT_BLOCK_SIZE } from '../block/device';
import { AnonymousFileSystem } from '../fs/anonymous';
import { isRefusal } from '../fs/bytes';
import { PIPE_DEVICE } from '../fs/files/devices';
import type { Inode } from '../fs/inodes/inode';
import type { InodeTable } from '../fs/inodes/inode-table';
import { S5FileSystem } from '../fs/s5/file-system';
import { decodeSuperblock, DIRECT_BLOCKS, SUPERBLOCK_OFFSET } from '../fs/s5/format';
import { ialloc } from '../fs/s5/ialloc';
import { makeFileSystem } from '../fs/tools';
import { assert } from '../observe/panic';
import type { Probe, Steps } from '../observe/probe';
import type { ProcessTable } from '../process/process-table';
import { ByteQueue } from './byte-queue';
import { Pipe } from './pipe';
import { Ring } from './ring';

const PIPE_DISK_INODES = 1024;

export class PipeDevice {
  readonly probe: Probe;
  private readonly fs: AnonymousFileSystem | S5FileSystem;

  constructor(readonly processes: ProcessTable) {
    const { inodes } = processes;
    this.probe = inodes.probe;
    this.fs =
      inodes.personality === 'sysv'
        ? makePipeDisk(inodes)
        : new AnonymousFileSystem(inodes, PIPE_DEVICE, 'pipe', MAGIC.PIPEFS_MAGIC);
  }

  /** The pipe behind a named one's inode, or else one with a new inode, which comes referenced and not locked. */
  *newPipe(named?: Inode): Steps<Pipe | Errno> {
    const { fs, processes } = this;
    const onDisk = fs instanceof S5FileSystem;
    if (named && !onDisk) return new Pipe(processes, named, new ByteQueue());
    const { euid: uid, egid: gid } = processes.caller.credentials;
    // On the disk it has no link, so its last iput frees it.
    const attributes = { mode: STAT.S_IFIFO | STAT.S_IRUSR | STAT.S_IWUSR, links: onDisk ? 0 : 1, uid, gid, rdev: 0 };
    const inode = yield* onDisk ? ialloc(fs, attributes) : fs.newInode(attributes);
    if (failed(inode)) return E.ENFILE;
    yield* inode.lock.release();
    return new Pipe(processes, named ?? inode, onDisk ? new Ring(fs, inode) : new ByteQueue());
  }
}

/** It has blocks enough for every inode to be a full pipe, with one to spare for each. */
function makePipeDisk(inodes: InodeTable): S5FileSystem {
  const { cache, scheduler } = inodes;
  const blocks = PIPE_DISK_INODES * (DIRECT_BLOCKS + 1);
  const options = { blocks, blockSize: DEFAULT_BLOCK_SIZE, inodes: PIPE_DISK_INODES, time: BOOT_DATE };
  const storage = makeFileSystem('s5', options, []);
  assert(!isRefusal(storage), 'the pipe device could not be made');
  const device = new BlockDevice(cache, PIPE_DEVICE, new Disk(storage, scheduler.choices));
  cache.devices.set(PIPE_DEVICE, device);
  const superblock = decodeSuperblock(cache.peek(PIPE_DEVICE, 0).subarray(SUPERBLOCK_OFFSET));
  assert(!isRefusal(superblock), 'the pipe device could not be read');
  const fs = new S5FileSystem(inodes, device, false, superblock);
  device.explainer = fs;
  return fs;
}
