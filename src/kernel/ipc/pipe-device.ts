import { STAT } from '../../abi/constants';
import { failed, type Errno } from '../../abi/errors';
import { iget } from '../fs/inodes/iget';
import type { Inode } from '../fs/inodes/inode';
import type { InodeTable } from '../fs/inodes/inode-table';
import type { Credentials } from '../fs/permissions';
import { SyntheticFileSystem } from '../fs/synthetic';
import { atOnce, type Steps } from '../observe/probe';

export const PIPE_DEVICE = 255;

/** Where the inodes of unnamed pipes come from. It is mounted nowhere. */
export class PipeDevice extends SyntheticFileSystem {
  readonly type = 'pipe';
  private lastIno = 0;

  constructor(inodes: InodeTable) {
    super(inodes, PIPE_DEVICE, false);
  }

  readInode(): Steps<undefined> {
    return atOnce(undefined);
  }

  /** Referenced, and not locked. */
  *newInode({ euid, egid }: Credentials): Steps<Inode | Errno> {
    const inode = yield* iget(this, ++this.lastIno);
    if (failed(inode)) return inode;
    inode.initialise({ mode: STAT.S_IFIFO | STAT.S_IRUSR | STAT.S_IWUSR, links: 1, uid: euid, gid: egid, rdev: 0 });
    inode.changed = false;
    yield* inode.lock.release();
    return inode;
  }
}
