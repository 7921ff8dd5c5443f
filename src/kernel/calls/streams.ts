import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar, decodeStruct, encodeScalars, type Fields } from '../../abi/layout';
import { MORE, RS_HIPRI, STRBUF } from '../../abi/streams';
import type { UserMemory } from '../memory/user-memory';
import type { Steps } from '../observe/probe';
import { MAX_PART, Stream, strget, strput } from '../streams/head';
import { systemCall } from './system-call';

type Part = Fields<(typeof STRBUF)['members']>;

/** The length of a part that is absent, or is not asked for. */
const NO_PART = -1;

export const putmsg = systemCall(
  'putmsg',
  {
    table: 'streams',
    listing: `
      copy the control part and the data part from the process
      send them as one message (strput)                    @send
    `,
  },
  function* (trace, _kernel, { descriptors, space }, args) {
    const file = descriptors.get(args.fd);
    if (!file?.writable) return E.EBADF;
    if (!(file.channel instanceof Stream)) return E.ENOSTR;
    const control = yield* copyPart(space, args.control);
    if (failed(control)) return control;
    const data = yield* copyPart(space, args.data);
    if (failed(data)) return data;
    if (args.flags !== 0 && (args.flags !== RS_HIPRI || !control)) return E.EINVAL;
    if (!control && !data) return 0;
    if (trace?.at('send')) yield;
    return yield* strput(file.channel, file, {
      type: args.flags ? 'M_PCPROTO' : control ? 'M_PROTO' : 'M_DATA',
      control,
      data,
    });
  },
);

export const getmsg = systemCall(
  'getmsg',
  {
    table: 'streams',
    listing: `
      wait for a message (strget)                          @get
      take as much of each part as fits; leave the rest    @take
      copy the parts to the process, and say what is left
    `,
  },
  function* (trace, _kernel, { descriptors, space }, args) {
    const file = descriptors.get(args.fd);
    if (!file?.readable) return E.EBADF;
    const { channel: stream } = file;
    if (!(stream instanceof Stream)) return E.ENOSTR;
    const flagBytes = yield* space.copyIn(args.flags, 4);
    const [control, data] = [yield* describePart(space, args.control), yield* describePart(space, args.data)];
    if (failed(flagBytes) || failed(control) || failed(data)) return E.EFAULT;
    const flags = decodeScalar('int', flagBytes);
    if (flags !== 0 && flags !== RS_HIPRI) return E.EINVAL;

    if (trace?.at('get')) yield;
    const first = yield* strget(stream, file, flags === RS_HIPRI);
    if (failed(first)) return first;
    if (trace?.at('take')) yield;
    // After a hang-up both parts are there, and empty.
    const message = stream.up.messages[0] === first ? stream.up.take() : undefined;
    const [gotControl, controlLeft] = split(message ? message.control : new Uint8Array(0), control);
    const [gotData, dataLeft] = split(message ? message.data : new Uint8Array(0), data);
    if (message && (controlLeft || dataLeft)) {
      stream.up.add({ type: controlLeft ? message.type : 'M_DATA', control: controlLeft, data: dataLeft }, true);
    }
    yield* stream.up.backEnable();
    const error =
      (yield* deliver(space, args.control, control, gotControl)) ??
      (yield* deliver(space, args.data, data, gotData)) ??
      (yield* space.copyOut(args.flags, encodeScalars('int', message?.type === 'M_PCPROTO' ? RS_HIPRI : 0)));
    return error ?? (message && controlLeft ? MORE.MORECTL : 0) | (message && dataLeft ? MORE.MOREDATA : 0);
  },
);

function* describePart(space: UserMemory, address: number): Steps<Part | Errno> {
  const bytes = address === 0 ? undefined : yield* space.copyIn(address, STRBUF.size);
  return failed(bytes) ? bytes : bytes ? decodeStruct(STRBUF, bytes) : { maxlen: NO_PART, len: NO_PART, buf: 0 };
}

function* copyPart(space: UserMemory, address: number): Steps<Uint8Array | Errno | undefined> {
  const part = yield* describePart(space, address);
  if (failed(part)) return part;
  if (part.len < 0) return undefined;
  return part.len > MAX_PART ? E.ERANGE : yield* space.copyIn(part.buf, part.len);
}

/** What the process gets of a part, and what stays behind. */
function split(bytes: Uint8Array | undefined, { maxlen }: Part): [got?: Uint8Array, left?: Uint8Array] {
  if (!bytes || maxlen < 0) return [undefined, bytes];
  return [bytes.subarray(0, maxlen), bytes.length > maxlen ? bytes.subarray(maxlen) : undefined];
}

function* deliver(space: UserMemory, address: number, { buf }: Part, bytes?: Uint8Array): Steps<Errno | undefined> {
  if (address === 0) return undefined;
  const error = bytes && (yield* space.copyOut(buf, bytes));
  return error ?? (yield* space.copyOut(address + STRBUF.offsets.len, encodeScalars('int', bytes?.length ?? NO_PART)));
}
