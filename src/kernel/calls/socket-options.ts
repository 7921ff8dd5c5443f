// getsockopt and setsockopt. An option that is not named here fails with ENOPROTOOPT.
import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar, decodeStruct, encodeScalars, encodeStruct, primitiveOf } from '../../abi/layout';
import { FAMILIES, IP_OPTIONS, LEVELS, LINGER, PROTOCOLS, SOCKET_OPTIONS, TCP_OPTIONS, UCRED } from '../../abi/sockets';
import { TIMEVAL } from '../../abi/structs';
import { UNCHANGED } from '../fs/permissions';
import type { Socket } from '../net/socket';
import { UnixSocket } from '../net/unix';
import { socketValue } from '../net/values';
import { words } from '../observe/formats';
import { copyCountedOut, readLength, socketOf } from './socket-arguments';
import { systemCall } from './system-call';
import { timevalOf } from './time';

type Name = keyof (typeof SOCKET_OPTIONS & typeof IP_OPTIONS & typeof TCP_OPTIONS);

/** Linux's limits. It doubles the size that is asked for, to allow for its own bookkeeping. */
const LARGEST_BUFFER = 212_992;
const SMALLEST_BUFFERS = { SO_SNDBUF: 4608, SO_RCVBUF: 2304 };
const LARGEST_VALUES = { IP_TTL: 255, TCP_KEEPIDLE: 32_767, TCP_KEEPINTVL: 32_767, TCP_KEEPCNT: 127 };
const SECOND = 1_000_000;

const NOBODY = { pid: 0, uid: UNCHANGED, gid: UNCHANGED };
const PROTOCOL_NUMBERS = { unix: 0, tcp: PROTOCOLS.IPPROTO_TCP, udp: PROTOCOLS.IPPROTO_UDP };

function nameOf({ protocol }: Socket, level: number, option: number): Name | Errno {
  if (level !== LEVELS.SOL_SOCKET && protocol === 'unix') return E.EOPNOTSUPP;
  const levels: Record<number, object | undefined> = {
    [LEVELS.SOL_SOCKET]: SOCKET_OPTIONS,
    [LEVELS.SOL_IP]: IP_OPTIONS,
    [LEVELS.SOL_TCP]: protocol === 'tcp' ? TCP_OPTIONS : undefined,
  };
  const found = Object.entries(levels[level] ?? {}).find(([, number]) => number === option);
  return found ? (found[0] as Name) : E.ENOPROTOOPT;
}

export const getsockopt = systemCall(
  'getsockopt',
  {
    table: 'sockets',
    values: { socket: socketValue, name: words },
    listing: `
      find the option at its level
      copy its value; SO_ERROR also clears the error       @copy
    `,
  },
  function* (trace, _kernel, process, { fd, level, option, value: address, length }) {
    const found = socketOf(process, fd);
    if (failed(found)) return found;
    const { socket } = found;
    const room = yield* readLength(process.space, length);
    if (failed(room)) return room;
    const name = nameOf(socket, level, option);
    if (failed(name)) return name;
    if (trace?.at('copy', { socket, name })) yield;
    const value = valueOf(socket, name);
    const bytes = typeof value === 'number' ? encodeScalars('int', value) : value;
    return yield* copyCountedOut(process.space, bytes.subarray(0, room), { address, length });
  },
);

function valueOf(socket: Socket, name: Name): number | Uint8Array {
  const { options, protocol } = socket;
  switch (name) {
    case 'SO_TYPE':
      return socket.type;
    case 'SO_DOMAIN':
      return protocol === 'unix' ? FAMILIES.AF_UNIX : FAMILIES.AF_INET;
    case 'SO_PROTOCOL':
      return PROTOCOL_NUMBERS[protocol];
    case 'SO_ACCEPTCONN':
      return Number(socket.state === 'LISTEN');
    case 'SO_ERROR':
      return socket.takeError()?.number ?? 0;
    case 'SO_PEERCRED':
      return encodeStruct(UCRED, (socket instanceof UnixSocket && socket.identity) || NOBODY);
    case 'SO_LINGER':
      return encodeStruct(LINGER, { l_onoff: options.l_onoff, l_linger: options.l_linger });
    case 'SO_RCVTIMEO':
    case 'SO_SNDTIMEO':
      return encodeStruct(TIMEVAL, timevalOf(options[name]));
    default:
      return options[name];
  }
}

export const setsockopt = systemCall(
  'setsockopt',
  {
    table: 'sockets',
    values: { socket: socketValue, name: words },
    listing: `
      find the option at its level, and copy the value in
      store it, and let those who wait look again          @store
    `,
  },
  function* (trace, _kernel, process, { fd, level, option, value, length }) {
    const found = socketOf(process, fd);
    if (failed(found)) return found;
    const { socket } = found;
    const name = nameOf(socket, level, option);
    if (failed(name)) return name;
    const { size } = name === 'SO_LINGER' ? LINGER : name.endsWith('TIMEO') ? TIMEVAL : primitiveOf('int');
    const bytes = length < size ? E.EINVAL : yield* process.space.copyIn(value, size);
    if (failed(bytes)) return bytes;
    if (trace?.at('store', { socket, name })) yield;
    const refusal = store(socket, name, bytes);
    yield* socket.wake(...[socket.input, socket.output].filter(({ sleepers }) => sleepers.length > 0));
    if (name === 'SO_RCVBUF') yield* socket.noteRoom();
    return refusal;
  },
);

function store({ options }: Socket, name: Name, bytes: Uint8Array): Errno | undefined {
  const value = decodeScalar('int', bytes);
  switch (name) {
    case 'SO_TYPE':
    case 'SO_DOMAIN':
    case 'SO_PROTOCOL':
    case 'SO_ACCEPTCONN':
    case 'SO_ERROR':
    case 'SO_PEERCRED':
      return E.ENOPROTOOPT;
    case 'SO_LINGER':
      options.l_onoff = Number(value !== 0);
      options.l_linger = decodeStruct(LINGER, bytes).l_linger;
      break;
    case 'SO_RCVTIMEO':
    case 'SO_SNDTIMEO': {
      const { tv_sec, tv_usec } = decodeStruct(TIMEVAL, bytes);
      if (tv_usec < 0 || tv_usec >= SECOND) return E.EDOM;
      options[name] = tv_sec < 0 ? 1 : tv_sec * SECOND + tv_usec;
      break;
    }
    case 'SO_SNDBUF':
    case 'SO_RCVBUF':
      options[name] = Math.max(2 * Math.min(value >>> 0, LARGEST_BUFFER), SMALLEST_BUFFERS[name]);
      break;
    case 'IP_TTL':
    case 'TCP_KEEPIDLE':
    case 'TCP_KEEPINTVL':
    case 'TCP_KEEPCNT':
      if (value < 1 || value > LARGEST_VALUES[name]) return E.EINVAL;
      options[name] = value;
      break;
    default:
      options[name] = name === 'IP_TOS' ? value & 0xff : Number(value !== 0);
  }
  return undefined;
}
