// What the calls on sockets share: finding the socket, and copying names and options in and out.
import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar, encodeScalars, primitiveOf } from '../../abi/layout';
import type { OpenFile } from '../fs/files/open-file';
import type { UserMemory } from '../memory/user-memory';
import { Socket } from '../net/socket';
import { atOnce, type Steps } from '../observe/probe';
import type { Process } from '../process/process';

/** The size of struct sockaddr_storage. */
const LONGEST_NAME = 128;

export function socketOf({ descriptors }: Process, fd: number): { socket: Socket; file: OpenFile } | Errno {
  const file = descriptors.get(fd);
  return !file ? E.EBADF : file.channel instanceof Socket ? { socket: file.channel, file } : E.ENOTSOCK;
}

export function copyNameIn(memory: UserMemory, address: number, length: number): Steps<Uint8Array | Errno> {
  return length > LONGEST_NAME ? atOnce(E.EINVAL) : memory.copyIn(address, length);
}

export function* readLength(memory: UserMemory, address: number): Steps<number | Errno> {
  const bytes = yield* memory.copyIn(address, primitiveOf('int').size);
  if (failed(bytes)) return bytes;
  const length = decodeScalar('int', bytes);
  return length < 0 ? E.EINVAL : length;
}

/** Copies as much as the length at `length` allows, and leaves there how long the whole is. */
export function* copyCountedOut(
  memory: UserMemory,
  bytes: Uint8Array,
  { address, length }: { address: number; length: number },
): Steps<Errno | undefined> {
  const room = yield* readLength(memory, length);
  if (failed(room)) return room;
  const error = yield* memory.copyOut(address, bytes.subarray(0, room));
  return error ?? (yield* memory.copyOut(length, encodeScalars('int', bytes.length)));
}
