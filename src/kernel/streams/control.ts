// The ioctl requests that the head of a stream deals with.
import { E, failed, type Errno } from '../../abi/errors';
import { decodeStruct, encodeScalars, encodeStruct } from '../../abi/layout';
import { FLUSH, FMNAMESZ, STR_LIST, STREAM_REQUESTS as REQUESTS, STRIOCTL } from '../../abi/streams';
import { bytesOfText } from '../../abi/text';
import type { UserMemory } from '../memory/user-memory';
import type { Steps } from '../observe/probe';
import type { Stream } from './head';
import { putnext } from './queue';

const MAX_MODULES = 9;
const MAX_IOCTL_DATA = 1024;

export function isStreamRequest(request: number): boolean {
  return Object.values<number>(REQUESTS).includes(request);
}

export function* streamRequest(
  stream: Stream,
  request: number,
  memory: UserMemory,
  argument: number,
): Steps<number | Errno> {
  const { modules } = stream;
  switch (request) {
    case REQUESTS.I_PUSH:
    case REQUESTS.I_FIND: {
      const name = yield* copyName(memory, argument);
      if (failed(name)) return name;
      const module = stream.driver.moduleNamed(name);
      if (module && request === REQUESTS.I_FIND) return Number(modules.some((each) => each.name === name));
      if (!module || modules.length === MAX_MODULES) return E.EINVAL;
      modules.unshift(module);
      return yield* relink(stream);
    }
    case REQUESTS.I_POP:
      // What the module still held goes with it.
      return modules.shift() ? yield* relink(stream) : E.EINVAL;
    case REQUESTS.I_LOOK:
      return modules.length === 0
        ? E.EINVAL
        : ((yield* memory.copyOut(argument, bytesOfText(`${modules[0].name}\0`))) ?? 0);
    case REQUESTS.I_LIST:
      return argument === 0 ? modules.length + 1 : yield* listModules(stream, memory, argument);
    case REQUESTS.I_NREAD: {
      const { messages } = stream.up;
      return (
        (yield* memory.copyOut(argument, encodeScalars('int', messages.at(0)?.data?.length ?? 0))) ?? messages.length
      );
    }
    case REQUESTS.I_FLUSH:
      if ((argument | 0) < FLUSH.FLUSHR || (argument | 0) > FLUSH.FLUSHRW) return E.EINVAL;
      yield* putnext(stream.down, { type: 'M_FLUSH', value: argument | 0 });
      return 0;
    case REQUESTS.I_STR:
      return yield* askModules(stream, memory, argument);
    default:
      return E.ENOTTY;
  }
}

/** A writer may have been waiting for a queue that is no longer the first. */
function* relink(stream: Stream): Steps<number> {
  stream.link();
  yield* stream.service();
  return 0;
}

function* copyName(memory: UserMemory, address: number): Steps<string | Errno> {
  let name = '';
  while (name.length <= FMNAMESZ) {
    const byte = yield* memory.copyIn(address + name.length, 1);
    if (failed(byte)) return byte;
    if (byte[0] === 0) return name;
    name += String.fromCharCode(byte[0]);
  }
  return E.EINVAL;
}

function* listModules({ stack }: Stream, memory: UserMemory, address: number): Steps<number | Errno> {
  const bytes = yield* memory.copyIn(address, STR_LIST.size);
  if (failed(bytes)) return bytes;
  const { sl_nmods: room, sl_modlist: list } = decodeStruct(STR_LIST, bytes);
  if (room < 1) return E.EINVAL;
  const names = stack.slice(1, 1 + room).map(({ name }) => name.padEnd(FMNAMESZ + 1, '\0'));
  const error = yield* memory.copyOut(list, bytesOfText(names.join('')));
  return error ?? (yield* memory.copyOut(address, encodeScalars('int', names.length))) ?? 0;
}

/** The first module that knows the command answers it; if none does, the driver refuses it. */
function* askModules(stream: Stream, memory: UserMemory, address: number): Steps<number | Errno> {
  const bytes = yield* memory.copyIn(address, STRIOCTL.size);
  if (failed(bytes)) return bytes;
  const asked = decodeStruct(STRIOCTL, bytes);
  if (asked.ic_len < 0 || asked.ic_len > MAX_IOCTL_DATA || asked.ic_timout < -1) return E.EINVAL;
  const data = yield* memory.copyIn(asked.ic_dp, asked.ic_len);
  if (failed(data)) return data;
  yield* putnext(stream.down, { type: 'M_IOCTL', value: asked.ic_cmd, data });
  if (stream.answer?.type !== 'M_IOCACK') return E.EINVAL;
  const { value = 0, data: reply = new Uint8Array(0) } = stream.answer;
  const error = yield* memory.copyOut(asked.ic_dp, reply);
  return error ?? (yield* memory.copyOut(address, encodeStruct(STRIOCTL, { ...asked, ic_len: reply.length }))) ?? value;
}
