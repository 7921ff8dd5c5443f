// UDP: each datagram goes by itself, and the sender never waits. What cannot be delivered is dropped.
import { E, failed, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import { MESSAGE_COST } from '../../abi/limits';
import { WRITABLE } from '../fs/files/readiness';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import { atOnce, type Steps } from '../observe/probe';
import type { Interrupt } from '../sched/scheduler';
import { addressValue, isSame, isUnspecified, type InternetAddress } from './address';
import { destinationOf, InternetSocket } from './internet';
import type { Network } from './network';
import type { Route, Sending } from './transfer';
import { socketValue } from './values';

const LONGEST_DATAGRAM = 65_507;
/** In microseconds: long enough for those behind it to pass. */
const LONGEST_DELAY = 5000;

export class UdpSocket extends InternetSocket {
  readonly protocol = 'udp';
  readonly receiveRefusal = undefined;
  readonly unsent = 0;
  protected readonly conditions = WRITABLE | POLL.POLLWRBAND;
  /** Datagrams that found its queue full. */
  drops = 0;

  get peer(): InternetSocket | undefined {
    return this.remote && this.ports.receiverOf(this.source, this.remote);
  }

  prepareToListen(): Steps<Errno> {
    return atOnce(E.EOPNOTSUPP);
  }

  *connect(name: Uint8Array): Steps<Errno | undefined> {
    const remote = isUnspecified(name) ? undefined : destinationOf(name);
    if (failed(remote)) return remote;
    if (!remote) this.dissolve();
    else if (yield* this.ensurePort()) return E.EAGAIN;
    else this.local = this.source;
    this.remote = remote;
    this.state = remote ? 'ESTABLISHED' : 'CLOSED';
    return undefined;
  }

  *route({ bytes, to: name, urgent }: Sending): Steps<Route | Errno> {
    if (urgent) return E.EOPNOTSUPP;
    if (yield* this.ensurePort()) return E.EAGAIN;
    const to = name ? destinationOf(name) : (this.remote ?? E.EDESTADDRREQ);
    if (failed(to)) return to;
    if (to.port === 0) return E.EINVAL;
    if (bytes.length > LONGEST_DATAGRAM) return E.EMSGSIZE;
    return {
      refusal: () => this.error ?? (this.sendEnded ? E.EPIPE : undefined),
      room: () => Infinity,
      put: (message) => udpoutput(this.network, new Datagram(this, this.source, to, message.bytes)),
      roomMade: this.output,
    };
  }

  noteRoom(): Steps {
    return atOnce(undefined);
  }

  *shutdown(receiving: boolean, sending: boolean): Steps<Errno | undefined> {
    this.receiveEnded ||= receiving;
    this.sendEnded ||= sending;
    yield* this.announceToAll();
    return this.isConnected ? undefined : E.ENOTCONN;
  }

  protected detach(): Steps {
    this.forget();
    return atOnce(undefined);
  }
}

/** One that is held up on its way arrives as an interrupt. */
class Datagram implements Interrupt {
  readonly source = 'device';

  constructor(
    readonly sender: UdpSocket,
    readonly from: InternetAddress,
    readonly to: InternetAddress,
    readonly bytes: Uint8Array,
  ) {}

  get charge(): number {
    return this.bytes.length + MESSAGE_COST;
  }

  handle(): Steps {
    this.sender.network.queued -= this.charge;
    return udpinput(this.sender.network, this);
  }
}

const values = { from: addressValue, to: addressValue, count: integer, socket: socketValue };

export const udpoutput = algorithm(
  {
    name: 'udpoutput',
    summary: 'Puts a datagram on the network, which the settings can make unreliable.',
    table: 'sockets',
    values,
    listing: `
      algorithm udpoutput(datagram)
          if the seed and datagramLoss say so
              lose it                                        @lost
          else if the seed and datagramReorder say so
              let it arrive a few milliseconds from now      @delayed
          else deliver it at once (udpinput)
    `,
    situations: {
      lost: 'UDP promises nothing. The send succeeds, and neither end is told.',
      delayed: 'Datagrams can take different routes, so a later one may arrive first.',
    },
  },
  function* (trace, network: Network, datagram: Datagram) {
    const { choices, clock } = network.scheduler;
    const happens = (percentage: number): boolean => percentage > 0 && choices.next() % 100 < percentage;
    if (trace?.enter({ from: datagram.from, to: datagram.to, count: datagram.bytes.length })) yield;
    if (happens(network.settings.datagramLoss)) {
      if (trace?.at('lost')) yield;
    } else if (happens(network.settings.datagramReorder)) {
      if (trace?.at('delayed')) yield;
      network.queued += datagram.charge;
      clock.schedule(clock.now + 1 + (choices.next() % LONGEST_DELAY), datagram);
    } else {
      yield* udpinput(network, datagram);
    }
  },
);

export const udpinput = algorithm(
  {
    name: 'udpinput',
    summary: 'Gives a datagram that has arrived to the socket that holds its port.',
    table: 'sockets',
    values,
    listing: `
      algorithm udpinput(datagram)
          if no socket on its port will have it
              tell the sender, if that is connected          @unreachable
          else if the socket's queue is full
              drop it                                        @overflow
          else queue it, and wake the receiver (wakeup)      @queue
    `,
    situations: {
      unreachable: 'The send has succeeded already, so it is the next call on the socket that gets ECONNREFUSED.',
      overflow: 'UDP has no flow control: a slow receiver loses datagrams, and the sender never knows.',
    },
  },
  function* (trace, network: Network, { sender, from, to, bytes }: Datagram) {
    if (trace?.enter({ from, to, count: bytes.length })) yield;
    const socket = network.ports.udp.receiverOf(from, to);
    if (!(socket instanceof UdpSocket)) {
      if (trace?.at('unreachable')) yield;
      if (!sender.remote || !isSame(sender.remote, to)) return;
      sender.error = E.ECONNREFUSED;
      yield* sender.announceToAll();
    } else if (socket.incoming.charge >= socket.options.SO_RCVBUF) {
      if (trace?.at('overflow', { socket })) yield;
      socket.drops++;
    } else {
      if (trace?.at('queue', { socket })) yield;
      socket.incoming.push({ bytes, from, rights: [] });
      yield* socket.announce();
    }
  },
);
