// What a process has asked to be done with each signal, and the signals that it has yet to act on.
import { encodeStruct } from '../../abi/layout';
import { HANDLERS, SIGNAL_CODES } from '../../abi/process-constants';
import { SIGINFO } from '../../abi/process-structs';
import { ALL_SIGNALS, SIG, type Signal } from '../../abi/signals';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';

/** Bit N - 1 stands for signal N. */
export type SignalSet = bigint;

export const SET_SIZE = 8;
export const setOf = ({ number }: Signal): SignalSet => 1n << BigInt(number - 1);
export const signalsIn = (set: SignalSet): Signal[] => ALL_SIGNALS.filter((signal) => set & setOf(signal));
export const decodeSet = (bytes: ArrayLike<number>): SignalSet =>
  new BigUint64Array(Uint8Array.from(bytes).slice(0, SET_SIZE).buffer)[0];
export const encodeSet = (set: SignalSet): Uint8Array => new Uint8Array(BigUint64Array.of(set).buffer);

/** These cannot be caught, ignored or blocked. */
export const UNSTOPPABLE = setOf(SIG.SIGKILL) | setOf(SIG.SIGSTOP);

export interface Action {
  /** An address, or SIG_DFL or SIG_IGN. */
  readonly handler: number;
  /** Blocked while the handler runs. */
  readonly mask: SignalSet;
  readonly flags: number;
  /** Where the handler returns to. */
  readonly restorer: number;
}

export const DEFAULT_ACTION: Action = Object.freeze({ handler: HANDLERS.SIG_DFL, mask: 0n, flags: 0, restorer: 0 });

/** What siginfo_t tells of where a signal came from. */
export interface Origin {
  readonly code: number;
  readonly pid?: number;
  readonly uid?: number;
  readonly address?: number;
  /** A child's status, or the two halves of a queued value. */
  readonly value?: readonly number[];
  /** For the user, if a fault raised it. */
  readonly reason?: string;
}

export const FROM_KERNEL: Origin = Object.freeze({ code: SIGNAL_CODES.SI_KERNEL });

export interface Pending {
  readonly signal: Signal;
  readonly origin: Origin;
}

export function encodeInfo({ signal, origin }: Pending): Uint8Array {
  const { code, pid = 0, uid = 0, address, value = [] } = origin;
  const [first, second] = address === undefined ? [pid, uid] : [address, Math.floor(address / 2 ** 32)];
  return encodeStruct(SIGINFO, {
    si_signo: signal.number,
    si_code: code,
    si_pid: first,
    si_uid: second,
    si_value: [...value],
  });
}

export class SignalState implements Waitable {
  /** Those that are not the default. */
  readonly actions = new Map<Signal, Action>();
  blocked: SignalSet = 0n;
  /** Oldest first. */
  pending: Pending[] = [];
  /** The mask to go back to after the next handler, while sigsuspend has replaced it. */
  savedMask: SignalSet | undefined = undefined;
  alternateStack: { readonly start: number; readonly size: number } | undefined = undefined;
  /** A signal has been posted, blocked or not. */
  readonly posted = new SleepEvent(this);

  get pendingSet(): SignalSet {
    return this.pending.reduce((set, { signal }) => set | setOf(signal), 0n);
  }

  actionOf(signal: Signal): Action {
    return this.actions.get(signal) ?? DEFAULT_ACTION;
  }

  setAction(signal: Signal, action: Action): void {
    this.actions.set(signal, action);
    if (this.ignores(signal)) this.discard((pending) => pending === signal);
  }

  setMask(mask: SignalSet): void {
    this.blocked = mask & ~UNSTOPPABLE;
  }

  blocks(signal: Signal): boolean {
    return (this.blocked & setOf(signal)) !== 0n;
  }

  catches(signal: Signal): boolean {
    return this.actionOf(signal).handler > HANDLERS.SIG_IGN;
  }

  ignores(signal: Signal): boolean {
    const { handler } = this.actionOf(signal);
    const harmless = signal.action === 'ignore' || signal.action === 'continue';
    return handler === HANDLERS.SIG_IGN || (handler === HANDLERS.SIG_DFL && harmless);
  }

  /** The next to act on among `set`: SIGKILL, then a fault, then the lowest number. */
  next(set: SignalSet = ~this.blocked): Pending | undefined {
    const rank = ({ signal, origin }: Pending): number =>
      signal === SIG.SIGKILL ? -1 : origin.reason === undefined ? signal.number : 0;
    let first: Pending | undefined;
    for (const each of this.pending) if (set & setOf(each.signal) && (!first || rank(each) < rank(first))) first = each;
    return first;
  }

  remove(pending: Pending): void {
    this.pending.splice(this.pending.indexOf(pending), 1);
  }

  discard(chosen: (signal: Signal) => boolean): void {
    this.pending = this.pending.filter(({ signal }) => !chosen(signal));
  }

  isOnAlternateStack(stackPointer: number): boolean {
    const stack = this.alternateStack;
    return stack !== undefined && stackPointer >= stack.start && stackPointer < stack.start + stack.size;
  }

  /** A child has its parent's wishes, but none of its pending signals. */
  inherit(parent: SignalState): void {
    for (const [signal, action] of parent.actions) this.actions.set(signal, action);
    this.blocked = parent.blocked;
    this.alternateStack = parent.alternateStack;
  }

  /** The handlers were in the old program; what was ignored stays so. */
  forgetHandlers(): void {
    for (const [signal, { handler }] of this.actions) if (handler !== HANDLERS.SIG_IGN) this.actions.delete(signal);
    this.alternateStack = undefined;
  }

  describeWait(): Wait {
    return { what: 'a signal' };
  }
}
