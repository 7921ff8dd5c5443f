import { failed, type Errno } from '../../abi/errors';
import { atOnce, type Steps } from '../observe/probe';
import { iget } from './inodes/iget';
import type { Inode, NewInode } from './inodes/inode';
import type { InodeTable } from './inodes/inode-table';
import { SyntheticFileSystem } from './synthetic';

/** Gives inodes to open files that have no name. It is mounted nowhere. */
export class AnonymousFileSystem extends SyntheticFileSystem {
  private lastIno = 0;

  constructor(
    inodes: InodeTable,
    dev: number,
    readonly type: string,
    readonly magic: number,
  ) {
    super(inodes, dev, false);
  }

  readInode(): Steps<undefined> {
    return atOnce(undefined);
  }

  /** It comes referenced and locked. */
  *newInode(attributes: NewInode): Steps<Inode | Errno> {
    const inode = yield* iget(this, ++this.lastIno);
    if (failed(inode)) return inode;
    inode.initialise(attributes);
    inode.changed = false;
    return inode;
  }
}
