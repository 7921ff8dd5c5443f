// A core file: a line that names the process and the signal, its registers, and then each page of its data and
// stack that it has touched, after the page's address in eight bytes.
import { PAGE_SIZE } from '../../abi/address-space';
import { ACCESS, STAT } from '../../abi/constants';
import { failed, type Errno } from '../../abi/errors';
import { encodeScalars } from '../../abi/layout';
import { RESOURCES } from '../../abi/process-constants';
import type { Signal } from '../../abi/signals';
import { bytesOfText } from '../../abi/text';
import { Access } from '../../hardware/page-table';
import { Inode } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { maknode } from '../fs/names/maknode';
import { namei } from '../fs/names/namei';
import { refusalOf } from '../fs/permissions';
import type { Steps } from '../observe/probe';
import type { Process } from './process';

/** Writes "core" in the current directory, as far as RLIMIT_CORE allows, and says whether it did. */
export function* dumpCore(process: Process, signal: Signal): Steps<boolean> {
  const { credentials, limits } = process;
  const limit = limits.soft(RESOURCES.RLIMIT_CORE);
  // The memory of a set-id program may hold what its user is not meant to read.
  if (limit < PAGE_SIZE || credentials.euid !== credentials.uid || credentials.egid !== credentials.gid) return false;
  const inode = yield* openCore(process);
  if (failed(inode)) return false;
  const usable = inode.isRegular && inode.links === 1 && !refusalOf(credentials, inode, ACCESS.W_OK);
  let sound = usable && !(yield* inode.fs.truncate(inode, 0));
  for (const part of partsOf(process, signal)) {
    if (!sound || inode.size + part.length > limit) break;
    sound = (yield* inode.fs.write(inode, inode.size, part)) === part.length;
  }
  return yield* putting(inode, sound);
}

function* openCore(process: Process): Steps<Inode | Errno> {
  const found = yield* namei(process.cwd.fs.inodes, process, 'core', { creating: true, noFollow: true });
  if (failed(found) || found instanceof Inode) return found;
  const { directory } = found;
  const file = { mode: STAT.S_IFREG | STAT.S_IRUSR | STAT.S_IWUSR };
  return yield* putting(directory, yield* maknode(directory.fs, process, found, file));
}

function* partsOf({ name, pid, context, space }: Process, signal: Signal): Generator<Uint8Array> {
  yield bytesOfText(`core of ${name}, pid ${pid}, ${signal.name}\n`);
  yield context.save();
  for (const page of [...space.pageTable.entries.keys(), ...space.swapped.keys()].sort((a, b) => a - b)) {
    const address = page * PAGE_SIZE;
    const bytes = space.reach(address, 1, Access.Write) > 0 ? space.peek(address, PAGE_SIZE) : undefined;
    if (bytes) yield* [encodeScalars('void *', address), bytes];
  }
}
