// Control messages. The only kind is SCM_RIGHTS, which carries open files from one descriptor table to another.
import { E, failed, type Errno } from '../../abi/errors';
import { alignUp, decodeScalar, decodeStruct, encodeScalars, encodeStruct, primitiveOf } from '../../abi/layout';
import { CMSGHDR, LEVELS, SCM_RIGHTS } from '../../abi/sockets';
import type { OpenFile } from '../fs/files/open-file';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import type { Span } from './spans';

/** Linux's limits on one message. */
const MOST_RIGHTS = 253;
const LONGEST_CONTROL = 131_072;
const FD_SIZE = primitiveOf('int').size;

/** The open files that a process wants to send. It takes no reference to them. */
export function* readRights({ space, descriptors }: Process, { address, length }: Span): Steps<OpenFile[] | Errno> {
  const bytes = length > LONGEST_CONTROL ? E.ENOBUFS : yield* space.copyIn(address, length);
  if (failed(bytes)) return bytes;
  const files: OpenFile[] = [];
  for (let start = 0; start + CMSGHDR.size <= length;) {
    const { cmsg_len, cmsg_level, cmsg_type } = decodeStruct(CMSGHDR, bytes.subarray(start));
    if (cmsg_len < CMSGHDR.size || start + cmsg_len > length) return E.EINVAL;
    if (cmsg_level !== LEVELS.SOL_SOCKET || cmsg_type !== SCM_RIGHTS) return E.EINVAL;
    for (let at = CMSGHDR.size; at + FD_SIZE <= cmsg_len; at += FD_SIZE) {
      const file = descriptors.get(decodeScalar('int', bytes, start + at));
      if (!file) return E.EBADF;
      if (files.push(file) > MOST_RIGHTS) return E.EINVAL;
    }
    start += alignUp(cmsg_len, CMSGHDR.alignment);
  }
  return files;
}

/** Makes descriptors for as many files as there is room to tell of. Returns the message that tells, and the rest. */
export function installRights(
  { descriptors }: Process,
  files: readonly OpenFile[],
  room: number,
  closeOnExec: boolean,
): { control: Uint8Array; left: OpenFile[] } {
  const fds: number[] = [];
  for (const file of files) {
    const fd = descriptors.lowestFree();
    if (failed(fd) || CMSGHDR.size + (fds.length + 1) * FD_SIZE > room) break;
    descriptors.set(fd, file, closeOnExec);
    fds.push(fd);
  }
  const cmsg_len = CMSGHDR.size + fds.length * FD_SIZE;
  const control = new Uint8Array(fds.length === 0 ? 0 : Math.min(room, alignUp(cmsg_len, CMSGHDR.alignment)));
  if (fds.length > 0) {
    control.set(encodeStruct(CMSGHDR, { cmsg_len, cmsg_level: LEVELS.SOL_SOCKET, cmsg_type: SCM_RIGHTS }));
    control.set(encodeScalars('int', ...fds), CMSGHDR.size);
  }
  return { control, left: files.slice(fds.length) };
}
