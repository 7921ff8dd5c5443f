// The names of sockets: as the kernel keeps them, as a process gives them, and as people read them.
import { E, type Errno } from '../../abi/errors';
import { decodeScalar, decodeStruct, encodeStruct } from '../../abi/layout';
import { FAMILIES, SOCKADDR_IN, SOCKADDR_UN } from '../../abi/sockets';
import { bytesOfText, printable, textOfBytes } from '../../abi/text';
import type { Format } from '../observe/formats';

const { AF_UNSPEC, AF_UNIX, AF_INET } = FAMILIES;

/** The path is empty for a socket with no name, and begins with a NUL for a name outside the file system. */
export interface UnixAddress {
  readonly path: string;
}

/** Both are in the machine's byte order. */
export interface InternetAddress {
  readonly host: number;
  readonly port: number;
}

export type Address = UnixAddress | InternetAddress;

export const ANY_HOST = 0;
export const LOOPBACK = 0x7f000001;
export const UNNAMED: UnixAddress = Object.freeze({ path: '' });
export const UNBOUND: InternetAddress = Object.freeze({ host: ANY_HOST, port: 0 });

const PATH_OFFSET = SOCKADDR_UN.offsets.sun_path;

export const isLoopback = (host: number): boolean => host >>> 24 === LOOPBACK >>> 24;
export const isAbstract = ({ path }: UnixAddress): boolean => path.startsWith('\0');
export const isSame = (a: InternetAddress, b: InternetAddress): boolean => a.host === b.host && a.port === b.port;

const swapShort = (value: number): number => ((value & 0xff) << 8) | (value >>> 8);
export const swapLong = (value: number): number => swapShort(value & 0xffff) * 0x10000 + swapShort(value >>> 16);

function familyOf(name: Uint8Array): number | undefined {
  return name.length < PATH_OFFSET ? undefined : decodeScalar('unsigned short', name);
}

/** To connect a datagram socket to such a name takes its partner away. */
export function isUnspecified(name: Uint8Array): boolean {
  return familyOf(name) === AF_UNSPEC;
}

export function decodeUnix(name: Uint8Array): UnixAddress | Errno {
  if (familyOf(name) !== AF_UNIX || name.length > SOCKADDR_UN.size) return E.EINVAL;
  const path = textOfBytes(name, PATH_OFFSET);
  return { path: isAbstract({ path }) ? path : path.split('\0')[0] };
}

/** As on Linux, a family that was left at 0 is forgiven. */
export function decodeInternet(name: Uint8Array): InternetAddress | Errno {
  if (name.length < SOCKADDR_IN.size) return E.EINVAL;
  const { sin_family, sin_port, sin_addr } = decodeStruct(SOCKADDR_IN, name);
  if (sin_family !== AF_INET && sin_family !== AF_UNSPEC) return E.EAFNOSUPPORT;
  return { host: swapLong(sin_addr.s_addr), port: swapShort(sin_port) };
}

export function encodeAddress(address: Address): Uint8Array {
  if ('port' in address) {
    const sin_addr = { s_addr: swapLong(address.host) };
    return encodeStruct(SOCKADDR_IN, { sin_family: AF_INET, sin_port: swapShort(address.port), sin_addr });
  }
  const end = address.path === '' || isAbstract(address) ? '' : '\0';
  return bytesOfText(String.fromCharCode(AF_UNIX, 0) + address.path + end);
}

/** Empty for a socket with no name. */
export function spell(address: Address): string {
  if ('path' in address) return printable(address.path.replaceAll('\0', '@'));
  const { host, port } = address;
  return port === 0 ? '' : `${[24, 16, 8, 0].map((shift) => (host >>> shift) & 0xff).join('.')}:${port}`;
}

export const addressValue: Format<Address> = { datum: spell, text: (address) => spell(address) || 'no name' };
