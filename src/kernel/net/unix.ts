// A UNIX socket has no protocol to speak of: the sender puts its message straight into the receiver's queue.
import { E, failed, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import { WRITABLE } from '../fs/files/readiness';
import type { Inode } from '../fs/inodes/inode';
import { atOnce, type Steps } from '../observe/probe';
import { Sleep } from '../sched/task';
import { decodeUnix, isUnspecified, UNNAMED, type UnixAddress } from './address';
import type { Message } from './queue';
import { Socket } from './socket';
import type { Route, Sending } from './transfer';
import { unpgc } from './unix-garbage';
import { findNamed, releaseName, unpbind, unpconnect } from './unix-names';

export interface Identity {
  readonly pid: number;
  readonly uid: number;
  readonly gid: number;
}

/** Linux's limits: on the datagrams that strangers may queue, and on a record's share of the send buffer. */
const MOST_DATAGRAMS = 11;
const RECORD_MARGIN = 32;
/** poll calls a socket writable while no more than this share of its buffer is in use. */
const WRITABLE_SHARE = 1 / 4;

export class UnixSocket extends Socket {
  readonly protocol = 'unix';
  local = UNNAMED;
  peer: UnixSocket | undefined = undefined;
  /** Its key among the network's names. */
  key: Inode | string | undefined = undefined;
  /** For SO_PEERCRED: who made the other end. A listening socket keeps its own here, for its clients. */
  identity: Identity | undefined = undefined;

  get remote(): UnixAddress | undefined {
    return this.peer?.local;
  }

  get receiveRefusal(): Errno | undefined {
    return this.isDatagram || this.isConnected ? undefined : this.isStream ? E.EINVAL : E.ENOTCONN;
  }

  get unsent(): number {
    return 0;
  }

  protected get conditions(): number {
    const { peer } = this;
    const isFull = peer && (peer.incoming.charge > this.options.SO_SNDBUF * WRITABLE_SHARE || this.roomIn(peer) <= 0);
    return isFull || this.state === 'LISTEN' ? 0 : WRITABLE | POLL.POLLWRBAND;
  }

  get callerIdentity(): Identity {
    const { pid, credentials } = this.network.processes.caller;
    return { pid, uid: credentials.euid, gid: credentials.egid };
  }

  /** The socket that a client of this one is joined to. */
  spawn(): UnixSocket {
    return Object.assign(new UnixSocket(this.network, this.type), { local: this.local, listener: this });
  }

  join(peer: UnixSocket | undefined, identity?: Identity): void {
    this.peer = peer;
    this.identity = identity;
    this.state = peer ? 'ESTABLISHED' : 'CLOSED';
  }

  bind(name: Uint8Array): Steps<Errno | undefined> {
    const address = decodeUnix(name);
    return failed(address) ? atOnce(address) : unpbind(this, address);
  }

  *prepareToListen(): Steps<Errno | undefined> {
    if (this.key === undefined) return E.EINVAL;
    this.identity = this.callerIdentity;
    yield* this.wake(this.drained);
    return undefined;
  }

  *connect(name: Uint8Array, nonBlocking: boolean): Steps<Errno | undefined> {
    if (!this.isDatagram) return yield* unpconnect(this, name, nonBlocking);
    const peer = isUnspecified(name) ? undefined : yield* findNamed(this, name);
    if (failed(peer)) return peer;
    if (peer && !peer.hears(this)) return E.EPERM;
    this.join(peer);
    yield* this.wake(this.output, this.drained);
    return undefined;
  }

  *route({ bytes, to, urgent }: Sending): Steps<Route | Errno> {
    if (urgent) return E.EOPNOTSUPP;
    if (this.isDatagram && this.sendEnded) return E.EPIPE;
    if (to && this.isStream) return this.isConnected ? E.EISCONN : E.EOPNOTSUPP;
    const isNamed = to !== undefined && this.isDatagram;
    const receiver = isNamed ? yield* findNamed(this, to) : (this.peer ?? E.ENOTCONN);
    if (failed(receiver)) return receiver;
    if (!this.isStream && bytes.length > this.options.SO_SNDBUF - RECORD_MARGIN) return E.EMSGSIZE;
    return {
      refusal: () => this.refusalBy(receiver),
      room: () => this.roomIn(receiver),
      put: (message) => receiver.deliver({ ...message, from: this.local === UNNAMED ? undefined : this.local }),
      roomMade: isNamed ? receiver.drained : this.output,
      // To enter the sleep again would mean namei again, and that can change the buffer cache.
      manner: isNamed ? Sleep.Interruptible : Sleep.Reenterable,
    };
  }

  *noteRoom(): Steps {
    yield* this.wake(this.drained);
    for (const sender of this.senders) yield* sender.wake(sender.output);
  }

  *shutdown(receiving: boolean, sending: boolean): Steps<undefined> {
    yield* this.end(receiving, sending);
    if (this.isDatagram) yield* this.noteRoom();
    else if (this.peer) yield* this.peer.end(sending, receiving);
    return undefined;
  }

  protected *detach(): Steps {
    const { network, peer } = this;
    const isAbrupt = this.hasData || this.listener !== undefined;
    const rights = this.incoming.clear();
    network.sockets.delete(this);
    if (peer && isAbrupt && !this.isDatagram) peer.error = E.ECONNRESET;
    yield* this.shutdown(true, true);
    this.peer = undefined;
    for (const connection of this.pending.splice(0)) yield* connection.close();
    yield* releaseName(this);
    yield* network.discard(rights);
    if (network.mayHoldRights) yield* unpgc(network);
  }

  /** The sockets that are connected to this one. */
  private get senders(): Socket[] {
    if (this.isDatagram) return [...this.network.sockets].filter(({ peer }) => peer === this);
    return this.peer ? [this.peer] : [];
  }

  private hears(sender: UnixSocket): boolean {
    return !this.peer || this.peer === sender;
  }

  private roomIn({ incoming, peer }: UnixSocket): number {
    return peer !== this && incoming.messages.length >= MOST_DATAGRAMS ? 0 : this.options.SO_SNDBUF - incoming.charge;
  }

  private refusalBy(receiver: UnixSocket): Errno | undefined {
    if (this.error && !this.isStream) return this.error;
    if (this.sendEnded) return E.EPIPE;
    if (!receiver.closed) return !receiver.hears(this) ? E.EPERM : receiver.receiveEnded ? E.EPIPE : undefined;
    if (this.peer === receiver) this.join(undefined);
    return E.ECONNREFUSED;
  }

  private deliver(message: Message): Steps {
    this.network.mayHoldRights ||= message.rights.length > 0;
    this.incoming.push(message);
    return this.announce();
  }

  private end(receiving: boolean, sending: boolean): Steps {
    this.receiveEnded ||= receiving;
    this.sendEnded ||= sending;
    return this.announceToAll();
  }
}
