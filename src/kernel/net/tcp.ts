// A TCP socket, as the system calls see it. What passes between two of them is in tcp-segments.ts.
import { E, failed, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import { encodeScalars } from '../../abi/layout';
import { SIOCATMARK, SOCKET_TYPES } from '../../abi/sockets';
import { WRITABLE } from '../fs/files/readiness';
import type { UserMemory } from '../memory/user-memory';
import { atOnce, type Steps } from '../observe/probe';
import { isSame, type InternetAddress } from './address';
import { destinationOf, InternetSocket } from './internet';
import type { Network } from './network';
import { TCP_BUFFERS } from './options';
import { Queue, type Message } from './queue';
import type { State } from './socket';
import { sendSyn, tcpoutput, transmit } from './tcp-segments';
import { TcpTimer } from './tcp-timer';
import type { Route } from './transfer';
import { mayWait, sleepOn } from './waiting';

/** poll calls a socket writable while no more than this share of its buffer is in use. */
const WRITABLE_SHARE = 2 / 3;

const AFTER_SHUTDOWN: Partial<Record<State, State>> = { ESTABLISHED: 'FIN_WAIT1', CLOSE_WAIT: 'LAST_ACK' };

export class TcpSocket extends InternetSocket {
  readonly protocol = 'tcp';
  peer: TcpSocket | undefined = undefined;
  /** What the partner has had no room for yet. */
  readonly outgoing = new Queue(true, this.network);
  /** A FIN is to follow the last of that. */
  finIsDue = false;
  /** What has become of the last out-of-band byte. */
  urgent: 'none' | 'new' | 'read' = 'none';
  /** A connect has begun, and no call has been told how it ended. */
  private connecting = false;
  private timer: TcpTimer | undefined = undefined;

  constructor(network: Network) {
    super(network, SOCKET_TYPES.SOCK_STREAM);
    Object.assign(this.options, TCP_BUFFERS);
  }

  override get isConnected(): boolean {
    return !['CLOSED', 'LISTEN', 'SYN_SENT', 'TIME_WAIT'].includes(this.state);
  }

  get receiveRefusal(): Errno | undefined {
    return this.state === 'LISTEN' || (this.state === 'CLOSED' && !this.receiveEnded) ? E.ENOTCONN : undefined;
  }

  get unsent(): number {
    return this.outgoing.bytes;
  }

  /** How many more bytes it will take from its partner. */
  get window(): number {
    return this.options.SO_RCVBUF - this.incoming.bytes;
  }

  get mark(): Message | undefined {
    return this.urgent === 'none' ? undefined : this.incoming.messages.find(({ urgent }) => urgent);
  }

  override get unread(): number {
    return this.incoming.bytes - (this.mark && !this.options.SO_OOBINLINE ? 1 : 0);
  }

  protected get conditions(): number {
    if (this.state === 'LISTEN' || this.state === 'SYN_SENT') return 0;
    const hasRoom = this.sendEnded || this.unsent <= this.options.SO_SNDBUF * WRITABLE_SHARE;
    return (hasRoom ? WRITABLE : 0) | (this.urgent === 'new' && this.mark ? POLL.POLLPRI : 0);
  }

  /** The socket that answers a client of this one. It has the same port and the same options. */
  spawn(client: TcpSocket, local: InternetAddress): TcpSocket {
    const inherited = { listener: this, options: { ...this.options }, uid: this.uid };
    const connection = Object.assign(new TcpSocket(this.network), inherited, { local, remote: client.local });
    connection.peer = client;
    client.peer = connection;
    this.ports.add(connection);
    return connection;
  }

  /** Changes state, and starts the timer that the new one has. */
  enter(state: State, tries = 0): void {
    this.state = state;
    this.timer?.cancel();
    this.timer = TcpTimer.startFor(this, tries);
    if (state !== 'CLOSED') return;
    this.peer = undefined;
    this.outgoing.clear();
    this.finIsDue = false;
    this.receiveEnded = this.sendEnded = true;
    if (this.closed) this.forget();
    else if (this.asked.port === 0) this.ports.remove(this);
  }

  *prepareToListen(): Steps<Errno | undefined> {
    if (this.state === 'LISTEN') return undefined;
    if (this.remote) return E.EINVAL;
    const error = (yield* this.ensurePort()) ?? (this.rivalFor(this.local) && E.EADDRINUSE);
    if (!error) this.receiveEnded = this.sendEnded = false;
    return error;
  }

  *connect(name: Uint8Array, nonBlocking: boolean): Steps<Errno | undefined> {
    const isFirst = !this.connecting;
    const refusal = isFirst ? yield* this.beginConnection(name) : undefined;
    if (refusal) return refusal;
    if (isFirst && nonBlocking) return E.EINPROGRESS;
    while (this.state === 'SYN_SENT') {
      if (!mayWait(this, nonBlocking)) return nonBlocking ? E.EALREADY : E.EINPROGRESS;
      const error = yield* sleepOn(this, this.output);
      if (error) return error;
    }
    this.connecting = false;
    if (this.state !== 'CLOSED') return undefined;
    this.dissolve();
    this.receiveEnded = this.sendEnded = false;
    return this.takeError() ?? E.ECONNABORTED;
  }

  route(): Steps<Route> {
    return atOnce({
      refusal: () => this.error ?? (this.sendEnded || !this.remote ? E.EPIPE : undefined),
      room: () => (this.state === 'SYN_SENT' ? 0 : this.options.SO_SNDBUF - this.unsent),
      put: (message) => {
        this.outgoing.push(message);
        return tcpoutput(this);
      },
      roomMade: this.output,
    });
  }

  takeUrgent(peek: boolean): Uint8Array | Errno {
    const { mark } = this;
    if (!mark || this.urgent !== 'new' || this.options.SO_OOBINLINE) return E.EINVAL;
    if (!peek) this.urgent = 'read';
    return mark.bytes;
  }

  *ioctl(request: number, memory: UserMemory, argument: number): Steps<number | Errno> {
    if (request !== SIOCATMARK) return E.ENOTTY;
    const isAtMark = this.incoming.messages.at(0)?.urgent ? 1 : 0;
    return (yield* memory.copyOut(argument, encodeScalars('int', isAtMark))) ?? 0;
  }

  *noteRoom(): Steps {
    const { peer } = this;
    if (!peer || peer.unsent === 0) return;
    yield* tcpoutput(peer);
    yield* peer.wake(peer.output);
  }

  *shutdown(receiving: boolean, sending: boolean): Steps<Errno | undefined> {
    if (this.state === 'SYN_SENT' || (this.state === 'LISTEN' && receiving)) {
      yield* this.abort();
    } else if (this.isConnected) {
      this.receiveEnded ||= receiving;
      if (sending) yield* this.finish();
    } else {
      return this.state === 'LISTEN' ? undefined : E.ENOTCONN;
    }
    yield* this.announceToAll();
    return undefined;
  }

  protected *detach(): Steps {
    const { l_onoff, l_linger } = this.options;
    const isAbrupt = this.incoming.bytes > 0 || this.listener !== undefined || (l_onoff !== 0 && l_linger === 0);
    this.incoming.clear();
    this.receiveEnded = true;
    if (this.state === 'TIME_WAIT') return;
    if (isAbrupt || !this.isConnected) yield* this.abort();
    else if (this.state === 'FIN_WAIT2') this.enter(this.state);
    else yield* this.finish();
  }

  private *beginConnection(name: Uint8Array): Steps<Errno | undefined> {
    if (this.remote || this.state === 'LISTEN') return E.EISCONN;
    const remote = destinationOf(name);
    if (failed(remote)) return remote;
    if (yield* this.ensurePort()) return E.EADDRNOTAVAIL;
    const { source } = this;
    const isTwin = (other: InternetSocket): boolean =>
      other.isConnected && isSame(other.local, source) && other.remote !== undefined && isSame(other.remote, remote);
    if (this.ports.on(source.port).some(isTwin)) return E.EADDRNOTAVAIL;
    this.local = source;
    this.remote = remote;
    this.connecting = true;
    this.receiveEnded = this.sendEnded = false;
    yield* sendSyn(this, 0);
    return undefined;
  }

  /** The orderly end of its sending. */
  private *finish(): Steps {
    const next = AFTER_SHUTDOWN[this.state];
    if (!next) return;
    this.sendEnded = this.finIsDue = true;
    this.enter(next);
    yield* tcpoutput(this);
  }

  private *abort(): Steps {
    for (const connection of this.pending.splice(0)) yield* connection.close();
    if (this.isConnected) yield* transmit(this, 'RST');
    this.enter('CLOSED');
  }
}
