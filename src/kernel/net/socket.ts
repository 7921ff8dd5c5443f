// What every socket has, whatever its protocol. A subclass supplies names, connections and the way to the partner.
import { FCNTL } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import { SIG, type Signal } from '../../abi/signals';
import { SOCKET_TYPES } from '../../abi/sockets';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { READABLE, type Readiness } from '../fs/files/readiness';
import { isRoot, type Credentials } from '../fs/permissions';
import type { Probe, Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { psignal } from '../process/psignal';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import { wakeup } from '../sched/sleep';
import { spell, type Address } from './address';
import type { Network } from './network';
import { DEFAULT_OPTIONS, type Options } from './options';
import { Queue } from './queue';
import { soreceive, sosend, type Route, type Sending } from './transfer';

/** TCP's states, in the order of Linux's numbers for them. Other sockets use three: CLOSED, LISTEN and ESTABLISHED. */
export const STATES = [
  ...(['ESTABLISHED', 'SYN_SENT', 'SYN_RECV', 'FIN_WAIT1', 'FIN_WAIT2', 'TIME_WAIT'] as const),
  ...(['CLOSED', 'CLOSE_WAIT', 'LAST_ACK', 'LISTEN', 'CLOSING'] as const),
] as const;

export type State = (typeof STATES)[number];

export abstract class Socket implements Channel, Waitable {
  abstract readonly protocol: 'unix' | 'tcp' | 'udp';
  abstract local: Address;
  abstract remote: Address | undefined;
  abstract peer: Socket | undefined;
  readonly probe: Probe;
  readonly id: number;
  state: State = 'CLOSED';
  /** Absent before it is accepted, and after its last close. */
  file: OpenFile | undefined = undefined;
  closed = false;
  /** Where it waits to be accepted. */
  listener: Socket | undefined = undefined;
  /** The connections that wait here to be accepted. */
  readonly pending: Socket[] = [];
  backlog = 0;
  readonly incoming: Queue;
  receiveEnded = false;
  sendEnded = false;
  /** Something went wrong between calls. The next call is told, and only that one. */
  error: Errno | undefined = undefined;
  options: Options = { ...DEFAULT_OPTIONS };
  /** Who is sent SIGURG and SIGIO: a pid or minus a group, and who asked for that. */
  owner: { readonly id: number; readonly credentials: Credentials } | undefined = undefined;
  /** Data, a connection or the end has come. */
  readonly input = new SleepEvent(this);
  /** Room has been made for what it sends, or its connect has ended. */
  readonly output = new SleepEvent(this);
  /** Room has been made in its own queue or backlog, for strangers that wait. */
  readonly drained = new SleepEvent(this);

  constructor(
    readonly network: Network,
    readonly type: number,
  ) {
    this.probe = network.probe;
    this.id = ++network.lastId;
    this.incoming = new Queue(this.isStream, network);
    network.sockets.add(this);
  }

  abstract bind(name: Uint8Array): Steps<Errno | undefined>;
  /** The protocol's part of listen. */
  abstract prepareToListen(): Steps<Errno | undefined>;
  abstract connect(name: Uint8Array, nonBlocking: boolean): Steps<Errno | undefined>;
  abstract route(sending: Sending): Steps<Route | Errno>;
  /** Something has been taken from its queue or its backlog. */
  abstract noteRoom(): Steps;
  abstract shutdown(receiving: boolean, sending: boolean): Steps<Errno | undefined>;
  /** The protocol's part of the last close. */
  protected abstract detach(): Steps;
  /** Why it cannot wait for data. */
  abstract get receiveRefusal(): Errno | undefined;
  /** The POLL bits that only the protocol can tell. */
  protected abstract get conditions(): number;
  /** Bytes that it has sent and the partner has not got yet. */
  abstract get unsent(): number;

  get isStream(): boolean {
    return this.type === SOCKET_TYPES.SOCK_STREAM;
  }

  get isDatagram(): boolean {
    return this.type === SOCKET_TYPES.SOCK_DGRAM;
  }

  get isConnected(): boolean {
    return this.state === 'ESTABLISHED';
  }

  get backlogIsFull(): boolean {
    return this.pending.length > this.backlog;
  }

  get title(): string {
    const name = spell(this.local);
    return `socket ${this.id} (${this.protocol}${name && ` ${name}`})`;
  }

  get unread(): number {
    return this.isDatagram ? (this.incoming.messages.at(0)?.bytes.length ?? 0) : this.incoming.bytes;
  }

  /** A read would get something, if only an empty record. */
  get hasData(): boolean {
    return this.isStream ? this.unread > 0 : this.incoming.messages.length > 0;
  }

  takeError(): Errno | undefined {
    const { error } = this;
    this.error = undefined;
    return error;
  }

  readiness(): Readiness {
    const ready =
      (this.hasData || this.pending.length > 0 ? READABLE : 0) |
      (this.receiveEnded ? READABLE | POLL.POLLRDHUP : 0) |
      ((this.receiveEnded && this.sendEnded) || (this.state === 'CLOSED' && !this.isDatagram) ? POLL.POLLHUP : 0) |
      (this.error ? POLL.POLLERR : 0);
    return { ready: ready | this.conditions, input: this.input, output: this.output };
  }

  *read({ nonBlocking }: OpenFile, count: number): Steps<Uint8Array | Errno> {
    const received = yield* soreceive(this, { count, nonBlocking });
    if (failed(received)) return received;
    if (received.rights.length > 0) yield* this.network.discard(received.rights);
    return received.bytes;
  }

  write({ nonBlocking }: OpenFile, bytes: Uint8Array): Steps<number | Errno> {
    return sosend(this, { bytes, nonBlocking, rights: [] });
  }

  *close(): Steps {
    this.file = undefined;
    this.closed = true;
    yield* this.detach();
  }

  *wake(...events: SleepEvent[]): Steps {
    for (const event of events) if (event.awaited) yield* wakeup(this.network.scheduler, event);
  }

  /** Tells all who want to know that something has come. */
  *announce(): Steps {
    yield* this.wake(this.input);
    if (this.file && this.file.flags & FCNTL.O_ASYNC) yield* this.signalOwner(SIG.SIGIO);
  }

  /** For an end or an error, which concerns senders too. */
  *announceToAll(): Steps {
    yield* this.announce();
    yield* this.wake(this.output, this.drained);
  }

  setOwner(id: number): Errno | undefined {
    if (id !== 0 && this.processesNamedBy(id).length === 0) return E.ESRCH;
    this.owner = id === 0 ? undefined : { id, credentials: this.network.processes.caller.credentials };
    return undefined;
  }

  *signalOwner(signal: Signal): Steps {
    if (!this.owner) return;
    const { processes } = this.network;
    const { id, credentials } = this.owner;
    for (const process of this.processesNamedBy(id)) {
      const { uid, suid } = process.credentials;
      const sameUser = [credentials.uid, credentials.euid].some((user) => user === uid || user === suid);
      if (sameUser || isRoot(credentials)) yield* psignal(processes, process, signal);
    }
  }

  describeWait(event: SleepEvent): Wait {
    const { title, peer } = this;
    const holdersOf = (socket?: Socket): OpenFile[] => [(socket?.listener ?? socket)?.file ?? []].flat();
    if (event === this.drained) {
      return { what: `room in the ${this.isDatagram ? 'queue' : 'backlog'} of ${title}`, holders: holdersOf(this) };
    }
    if (this.state === 'LISTEN') return { what: `a connection to ${title}` };
    if (this.state === 'SYN_SENT') return { what: `an answer to the SYN of ${title}` };
    return {
      what: event === this.input ? `data on ${title}` : `room to send on ${title}`,
      holders: holdersOf(peer),
      heldAs: peer?.listener ? 'whose other end has yet to be accepted by' : 'whose other end is held by',
    };
  }

  private processesNamedBy(id: number): Process[] {
    return this.network.processes.all.filter(({ pid, group }) => pid === id || group === -id);
  }
}
