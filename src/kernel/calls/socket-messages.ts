// The calls that send and receive. They differ only in how a process describes its message, and so share two bodies.
import { LIMITS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeStruct, encodeScalars } from '../../abi/layout';
import { MESSAGE_FLAGS, MSGHDR } from '../../abi/sockets';
import { Access } from '../../hardware/page-table';
import type { OpenFile } from '../fs/files/open-file';
import type { Kernel } from '../kernel';
import type { AddressSpace } from '../memory/address-space';
import { encodeAddress } from '../net/address';
import type { Received } from '../net/queue';
import type { Socket } from '../net/socket';
import { TcpSocket } from '../net/tcp';
import { soreceive, sosend } from '../net/transfer';
import { socketValue } from '../net/values';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { inPieces, PIECE_SIZE } from './pieces';
import { copyCountedOut, copyNameIn, socketOf } from './socket-arguments';
import { installRights, readRights } from './socket-rights';
import { gather, partOf, reachOf, readVector, scatter, type Span } from './spans';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';

const { MSG_OOB, MSG_PEEK, MSG_CTRUNC, MSG_TRUNC, MSG_DONTWAIT, MSG_WAITALL, MSG_NOSIGNAL } = MESSAGE_FLAGS;

type Given = (Arguments<'send'> & Partial<Span>) | Arguments<'sendmsg'>;

/** Where the parts of a message are in a process's memory. */
interface Envelope {
  readonly spans: readonly Span[];
  /** For recvfrom, its length is the address of the length. */
  readonly name: Span;
  readonly control: Span;
}

function* envelopeOf(space: AddressSpace, args: Given): Steps<Envelope | Errno> {
  if (!('header' in args)) {
    const { buffer, count, address = 0, length = 0 } = args;
    const spans = count === 0 ? [] : [{ address: buffer, length: count }];
    return { spans, name: { address, length }, control: { address: 0, length: 0 } };
  }
  const bytes = yield* space.copyIn(args.header, MSGHDR.size);
  if (failed(bytes)) return bytes;
  const { msg_name, msg_namelen, msg_iov, msg_iovlen, msg_control, msg_controllen } = decodeStruct(MSGHDR, bytes);
  const spans = msg_iovlen > LIMITS.IOV_MAX ? E.EMSGSIZE : yield* readVector(space, msg_iov, msg_iovlen);
  if (failed(spans)) return spans;
  const control = { address: msg_control, length: msg_controllen };
  return { spans, name: { address: msg_name, length: msg_namelen }, control };
}

const lengthOf = (spans: readonly Span[]): number => spans.reduce((total, { length }) => total + length, 0);

const SENDING = {
  table: 'sockets',
  values: { socket: socketValue },
  listing: `
    copy the bytes, and any name, from the process
    follow any descriptors that go too to their files
    hand it all to the socket (sosend)                   @send
  `,
} as const;

export const send = systemCall('send', SENDING, sendMessage);
export const sendto = systemCall('sendto', SENDING, sendMessage);
export const sendmsg = systemCall('sendmsg', SENDING, sendMessage);

function* sendMessage(trace: TraceOf<typeof SENDING>, _kernel: Kernel, process: Process, args: Given): Steps<Outcome> {
  const { space } = process;
  const found = socketOf(process, args.fd);
  if (failed(found)) return found;
  const { socket, file } = found;
  const envelope = yield* envelopeOf(space, args);
  if (failed(envelope)) return envelope;
  const { spans, name, control } = envelope;
  const to = name.address && name.length ? yield* copyNameIn(space, name.address, name.length) : undefined;
  if (failed(to)) return to;
  const rights = control.length > 0 ? yield* readRights(process, control) : [];
  if (failed(rights)) return rights;
  if (rights.length > 0 && socket.protocol !== 'unix') return E.EINVAL;
  const count = reachOf(space, spans, Access.Read);
  if (count < lengthOf(spans) && (count === 0 || !socket.isStream)) return E.EFAULT;
  if (count > PIECE_SIZE && !socket.isStream) return E.EMSGSIZE;

  const has = (flag: number): boolean => (args.flags & flag) !== 0;
  const nonBlocking = file.nonBlocking || has(MSG_DONTWAIT);
  const sending = { to, nonBlocking, noSignal: has(MSG_NOSIGNAL), rights };
  return yield* inPieces(process, spans, count, function* (piece, done) {
    const bytes = count === 0 ? new Uint8Array(0) : yield* gather(space, piece, lengthOf(piece));
    if (failed(bytes)) return bytes;
    if (trace?.at('send', { socket })) yield;
    const urgent = has(MSG_OOB) && done + bytes.length === count;
    return yield* sosend(socket, { ...sending, bytes, urgent, ...(done > 0 && { rights: [] }) });
  });
}

const RECEIVING = {
  table: 'sockets',
  values: { socket: socketValue },
  listing: `
    take bytes from the socket (soreceive)               @receive
    copy them out; with MSG_WAITALL, go back for more
    give each open file that came a descriptor
    copy out the sender's name, if it is wanted
  `,
} as const;

export const recv = systemCall('recv', RECEIVING, receiveMessage);
export const recvfrom = systemCall('recvfrom', RECEIVING, receiveMessage);
export const recvmsg = systemCall('recvmsg', RECEIVING, receiveMessage);

function* receiveMessage(
  trace: TraceOf<typeof RECEIVING>,
  { network }: Kernel,
  process: Process,
  args: Given,
): Steps<Outcome> {
  const { space } = process;
  const { flags } = args;
  const found = socketOf(process, args.fd);
  if (failed(found)) return found;
  const { socket, file } = found;
  const envelope = yield* envelopeOf(space, args);
  if (failed(envelope)) return envelope;
  const { spans, name } = envelope;
  // Checked first, so that nothing is consumed that could not be delivered.
  const room = reachOf(space, spans, Access.Write);
  if (room === 0 && spans.length > 0) return E.EFAULT;

  if (trace?.at('receive', { socket })) yield;
  const last = yield* fill(process, socket, file, { spans, room, flags });
  if (failed(last)) return process.progress || last;
  const closeOnExec = (flags & MESSAGE_FLAGS.MSG_CMSG_CLOEXEC) !== 0;
  const { control, left } = installRights(process, last.rights, envelope.control.length, closeOnExec);
  if (left.length > 0) yield* network.discard(left);

  const from = last.from ? encodeAddress(last.from) : new Uint8Array(0);
  const isCut = last.length > last.bytes.length;
  const result = isCut && flags & MSG_TRUNC ? last.length : process.progress;
  if (!('header' in args)) return (name.address ? yield* copyCountedOut(space, from, name) : undefined) ?? result;
  const { msg_namelen, msg_controllen, msg_flags } = MSGHDR.offsets;
  const outcome = (isCut ? MSG_TRUNC : 0) | (left.length > 0 ? MSG_CTRUNC : 0) | (flags & MSG_OOB);
  const error =
    (name.address ? yield* copyCountedOut(space, from, { ...name, length: args.header + msg_namelen }) : undefined) ??
    (yield* space.copyOut(envelope.control.address, control)) ??
    (yield* space.copyOut(args.header + msg_controllen, encodeScalars('size_t', control.length))) ??
    (yield* space.copyOut(args.header + msg_flags, encodeScalars('int', outcome)));
  return error ?? result;
}

/** Counts the bytes that it has copied in the process's `progress`, and returns the last piece. */
function* fill(
  process: Process,
  socket: Socket,
  file: OpenFile,
  { spans, room, flags }: { spans: readonly Span[]; room: number; flags: number },
): Steps<Received | Errno> {
  const nonBlocking = file.nonBlocking || (flags & MSG_DONTWAIT) !== 0;
  const peek = (flags & MSG_PEEK) !== 0;
  const wantsAll = socket.isStream && (flags & MSG_WAITALL) !== 0;
  for (;;) {
    const count = room - process.progress;
    // An error is kept for the next call if this one has bytes to return.
    if (process.progress > 0 && socket.error && !socket.hasData) return socket.error;
    const piece =
      flags & MSG_OOB
        ? urgentByteOf(socket, count, peek)
        : yield* soreceive(socket, { count, nonBlocking, peek, least: wantsAll && peek ? count : 0 });
    if (failed(piece)) return piece;
    const { bytes, rights } = piece;
    const error = bytes.length > 0 ? yield* scatter(process.space, partOf(spans, process.progress), bytes) : undefined;
    if (error) {
      yield* socket.network.discard(rights);
      return error;
    }
    process.progress += bytes.length;
    const mayGoOn = wantsAll && !(flags & (MSG_PEEK | MSG_OOB)) && !socket.incoming.messages.at(0)?.urgent;
    if (!mayGoOn || bytes.length === 0 || bytes.length === count || rights.length > 0) return piece;
  }
}

function urgentByteOf(socket: Socket, count: number, peek: boolean): Received | Errno {
  const bytes = socket instanceof TcpSocket ? socket.takeUrgent(peek) : E.EOPNOTSUPP;
  return failed(bytes) ? bytes : { bytes: bytes.subarray(0, count), rights: [], length: bytes.length };
}
