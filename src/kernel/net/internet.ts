// What TCP and UDP share: addresses and ports. The only network is the loopback one, 127.0.0.0/8.
import { E, failed, type Errno } from '../../abi/errors';
import { isRoot } from '../fs/permissions';
import { algorithm } from '../observe/algorithm';
import type { Steps } from '../observe/probe';
import { addressValue, ANY_HOST, decodeInternet, isLoopback, LOOPBACK, UNBOUND, type InternetAddress } from './address';
import type { PortTable } from './ports';
import { Socket } from './socket';
import { socketValue } from './values';

const FIRST_UNPRIVILEGED_PORT = 1024;

export abstract class InternetSocket extends Socket {
  abstract override readonly protocol: 'tcp' | 'udp';
  local = UNBOUND;
  remote: InternetAddress | undefined = undefined;
  /** What bind asked for. The rest of its name is the kernel's choice, and lasts only as long as it is needed. */
  asked = UNBOUND;
  /** Of the process that bound it. */
  uid = 0;

  get ports(): PortTable {
    return this.network.ports[this.protocol];
  }

  /** The name that its partner sees. */
  get source(): InternetAddress {
    return { host: this.local.host || LOOPBACK, port: this.local.port };
  }

  *bind(name: Uint8Array): Steps<Errno | undefined> {
    const address = decodeInternet(name);
    if (failed(address)) return address;
    const { host, port } = address;
    if (host !== ANY_HOST && !isLoopback(host)) return E.EADDRNOTAVAIL;
    const isPrivileged = port !== 0 && port < FIRST_UNPRIVILEGED_PORT;
    if (isPrivileged && !isRoot(this.network.processes.caller.credentials)) return E.EACCES;
    if (this.ports.has(this)) return E.EINVAL;
    const error = yield* inpcbbind(this, address);
    if (!error) this.asked = address;
    return error;
  }

  /** Gives it a port, if it has none. */
  *ensurePort(): Steps<Errno | undefined> {
    return this.ports.has(this) ? undefined : yield* inpcbbind(this, { host: this.asked.host, port: 0 });
  }

  /** The socket that keeps this one from having an address. */
  rivalFor({ host, port }: InternetAddress): InternetSocket | undefined {
    const overlaps = ({ local }: InternetSocket): boolean => [local.host, ANY_HOST].includes(host) || !local.host;
    return this.ports.on(port).find((other) => other !== this && overlaps(other) && !this.mayShareWith(other));
  }

  /** Takes its partner away, and with it the parts of its name that bind did not ask for. */
  dissolve(): void {
    if (this.asked.port === 0) this.ports.remove(this);
    this.local = this.asked;
    this.remote = undefined;
  }

  forget(): void {
    this.ports.remove(this);
    this.network.sockets.delete(this);
  }

  private mayShareWith({ options, state, uid }: InternetSocket): boolean {
    if (this.options.SO_REUSEPORT && options.SO_REUSEPORT && uid === this.uid) return true;
    return Boolean(this.options.SO_REUSEADDR && options.SO_REUSEADDR) && state !== 'LISTEN';
  }
}

/** Where a name that a process gave leads. */
export function destinationOf(name: Uint8Array): InternetAddress | Errno {
  const address = decodeInternet(name);
  if (failed(address)) return address;
  const host = address.host || LOOPBACK;
  return isLoopback(host) ? { host, port: address.port } : E.ENETUNREACH;
}

export const inpcbbind = algorithm(
  {
    name: 'inpcbbind',
    summary: 'Gives an Internet socket its address and port.',
    table: 'sockets',
    values: { socket: socketValue, name: addressValue, rival: socketValue },
    listing: `
      algorithm inpcbbind(socket, address, port)
          if the port is 0
              choose the next free one from 32768 up         @ephemeral
          else if another has it, and they may not share
              fail with EADDRINUSE                           @in-use
          enter the socket in the table of ports             @enter
    `,
    situations: {
      ephemeral: 'A client does not care which port it has, but the answers need one to come back to.',
      'in-use': 'A connection in TIME_WAIT still holds its port, which is why servers set SO_REUSEADDR.',
    },
  },
  function* (trace, socket: InternetSocket, name: InternetAddress): Steps<Errno | undefined> {
    if (trace?.enter({ socket, name })) yield;
    socket.uid = socket.network.processes.caller.credentials.euid;
    if (name.port === 0 && trace?.at('ephemeral')) yield;
    const port = name.port || socket.ports.nextEphemeral();
    const rival = socket.rivalFor(name);
    if (rival || port === undefined) {
      if (trace?.at('in-use', rival && { rival })) yield;
      return E.EADDRINUSE;
    }
    const local = { host: name.host, port };
    if (trace?.at('enter', { name: local })) yield;
    socket.local = local;
    socket.ports.add(socket);
    return undefined;
  },
);
