// Who holds each port of one protocol.
import { ANY_HOST, isSame, type InternetAddress } from './address';
import type { InternetSocket } from './internet';

/** Linux's range. */
const FIRST_EPHEMERAL = 32_768;
const EPHEMERAL_PORTS = 28_232;

export class PortTable {
  private readonly holders = new Map<number, Set<InternetSocket>>();
  private handedOut = 0;

  on(port: number): InternetSocket[] {
    return [...(this.holders.get(port) ?? [])];
  }

  has(socket: InternetSocket): boolean {
    return this.holders.get(socket.local.port)?.has(socket) ?? false;
  }

  add(socket: InternetSocket): void {
    const { port } = socket.local;
    this.holders.set(port, (this.holders.get(port) ?? new Set<InternetSocket>()).add(socket));
  }

  remove(socket: InternetSocket): void {
    const holders = this.holders.get(socket.local.port);
    if (holders?.delete(socket) && holders.size === 0) this.holders.delete(socket.local.port);
  }

  /** The next port in turn that nobody holds. */
  nextEphemeral(): number | undefined {
    for (let tries = 0; tries < EPHEMERAL_PORTS; tries++) {
      const port = FIRST_EPHEMERAL + (this.handedOut++ % EPHEMERAL_PORTS);
      if (!this.holders.has(port)) return port;
    }
    return undefined;
  }

  /** Who gets a datagram or a SYN: the socket that asked for it most exactly. SO_REUSEPORT shares them by sender. */
  receiverOf(from: InternetAddress, to: InternetAddress): InternetSocket | undefined {
    const willing = this.on(to.port).filter(
      ({ local, remote, isDatagram, state }) =>
        (local.host === ANY_HOST || local.host === to.host) &&
        (isDatagram ? !remote || isSame(remote, from) : state === 'LISTEN'),
    );
    const exactness = ({ local, remote }: InternetSocket): number => (remote ? 2 : Number(local.host !== ANY_HOST));
    const most = Math.max(...willing.map(exactness));
    const best = willing.filter((socket) => exactness(socket) === most);
    return best.at(best.at(0)?.options.SO_REUSEPORT ? from.port % best.length : -1);
  }
}
