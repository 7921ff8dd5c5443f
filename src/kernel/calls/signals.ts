// Choosing what signals do, and waiting for them.
import { E, failed, type Errno } from '../../abi/errors';
import { decodeStruct, encodeStruct } from '../../abi/layout';
import { MASK_CHANGES, SIGACTION_FLAGS, SIGNAL_STACK } from '../../abi/process-constants';
import { SIGACTION, SIGALTSTACK } from '../../abi/process-structs';
import { signalNumbered } from '../../abi/signals';
import type { AddressSpace } from '../memory/address-space';
import { signal as signalValue } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { leaveHandler } from '../process/sendsig';
import {
  decodeSet,
  encodeInfo,
  encodeSet,
  SET_SIZE,
  setOf,
  UNSTOPPABLE,
  type SignalSet,
} from '../process/signal-state';
import type { Scheduler } from '../sched/scheduler';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { systemCall } from './system-call';
import { copyDuration, timerOfCall } from './time';

const table = 'processes';

export const sigaction = systemCall(
  'sigaction',
  {
    table,
    listing: `
      refuse to change SIGKILL or SIGSTOP
      keep the new action; if it ignores, drop what is pending @set
      give the process the old one
    `,
  },
  function* (trace, _kernel, { signals, space }, { signal: number, action, before, restorer }) {
    const signal = signalNumbered(number);
    if (!signal || (action !== 0 && setOf(signal) & UNSTOPPABLE)) return E.EINVAL;
    const { handler, mask, flags } = signals.actionOf(signal);
    if (action !== 0) {
      const bytes = yield* space.copyIn(action, SIGACTION.size);
      if (failed(bytes)) return bytes;
      if (trace?.at('set')) yield;
      const given = decodeStruct(SIGACTION, bytes);
      signals.setAction(signal, {
        handler: given.sa_handler,
        mask: decodeSet(given.sa_mask),
        flags: given.sa_flags,
        restorer,
      });
    }
    const old = { sa_handler: handler, sa_mask: [...encodeSet(mask)], sa_flags: flags };
    return before === 0 ? 0 : yield* space.copyOut(before, encodeStruct(SIGACTION, old));
  },
);

export const signal = systemCall(
  'signal',
  {
    table,
    listing: `
      refuse to change SIGKILL or SIGSTOP
      if the personality is sysv
          keep the handler for one signal only             @unreliable
      else
          keep it, blocking the signal while it runs       @reliable
      return the old handler
    `,
    situations: {
      unreliable: 'A second signal can come before the handler has set itself again, and then takes the default.',
    },
  },
  function* (trace, { settings }, { signals }, { signal: number, handler, restorer }) {
    const signal = signalNumbered(number);
    if (!signal || setOf(signal) & UNSTOPPABLE || handler >= 2 ** 31) return E.EINVAL;
    const { SA_RESTART, SA_RESETHAND, SA_NODEFER } = SIGACTION_FLAGS;
    const isHistoric = settings.personality === 'sysv';
    if (trace?.at(isHistoric ? 'unreliable' : 'reliable')) yield;
    const before = signals.actionOf(signal).handler;
    const manner = isHistoric
      ? { mask: 0n, flags: SA_RESETHAND + SA_NODEFER }
      : { mask: setOf(signal), flags: SA_RESTART };
    signals.setAction(signal, { handler, restorer, ...manner });
    return before;
  },
);

export const sigprocmask = systemCall(
  'sigprocmask',
  {
    table,
    listing: `
      add the set to the mask, take it away, or use it     @change
      give the process the old mask
    `,
  },
  function* (trace, _kernel, { signals, space }, { how, set: address, before }) {
    const { blocked } = signals;
    if (address !== 0) {
      const set = yield* copySet(space, address);
      if (failed(set)) return set;
      if (how < MASK_CHANGES.SIG_BLOCK || how > MASK_CHANGES.SIG_SETMASK) return E.EINVAL;
      if (trace?.at('change')) yield;
      signals.setMask(
        how === MASK_CHANGES.SIG_BLOCK ? blocked | set : how === MASK_CHANGES.SIG_UNBLOCK ? blocked & ~set : set,
      );
    }
    return before === 0 ? 0 : yield* space.copyOut(before, encodeSet(blocked));
  },
);

export const sigpending = systemCall(
  'sigpending',
  {
    table,
    listing: `
      copy the signals that are pending and blocked        @copy
    `,
  },
  function* (trace, _kernel, { signals, space }, { set }) {
    if (trace?.at('copy')) yield;
    return yield* space.copyOut(set, encodeSet(signals.pendingSet & signals.blocked));
  },
);

export const pause = systemCall(
  'pause',
  {
    table,
    listing: `
      sleep until a signal is caught, or is fatal          @sleep
    `,
  },
  function* (trace, { scheduler }, process) {
    if (trace?.at('sleep')) yield;
    return yield* awaitInterruption(scheduler, process);
  },
);

export const sigsuspend = systemCall(
  'sigsuspend',
  {
    table,
    listing: `
      use the set as the mask until a handler has run      @mask
      sleep until a signal is caught, or is fatal          @sleep
    `,
  },
  function* (trace, { scheduler }, process, { set: address }) {
    const { signals, space } = process;
    const set = yield* copySet(space, address);
    if (failed(set)) return set;
    if (trace?.at('mask')) yield;
    signals.savedMask ??= signals.blocked;
    signals.setMask(set);
    if (trace?.at('sleep')) yield;
    return yield* awaitInterruption(scheduler, process);
  },
);

function* awaitInterruption(scheduler: Scheduler, { signals }: Process): Steps<Errno> {
  for (;;) {
    const error = yield* sleep(scheduler, signals.posted, Sleep.Reenterable);
    if (error) return error;
  }
}

export const sigtimedwait = systemCall(
  'sigtimedwait',
  {
    table,
    values: { signal: signalValue },
    listing: `
      while no signal of the set is pending
          if the time is up, fail with EAGAIN
          sleep until a signal is posted                   @sleep
      take the signal, and return it: no handler runs      @take
    `,
  },
  function* (trace, { scheduler }, { signals, space }, { set: address, info, timeout }) {
    const set = yield* copySet(space, address);
    if (failed(set)) return set;
    const duration = timeout === 0 ? undefined : yield* copyDuration(space, timeout);
    if (failed(duration)) return duration;
    let pending;
    while (!(pending = signals.next(set & ~UNSTOPPABLE))) {
      const timer = duration === undefined ? undefined : timerOfCall(scheduler, duration);
      if (timer?.expired) return E.EAGAIN;
      if (trace?.at('sleep')) yield;
      const error = yield* sleep(scheduler, timer ? [signals.posted, timer.expiry] : signals.posted, Sleep.Reenterable);
      if (error) return error;
    }
    if (trace?.at('take', { signal: pending.signal.number })) yield;
    signals.remove(pending);
    return (info === 0 ? undefined : yield* space.copyOut(info, encodeInfo(pending))) ?? pending.signal.number;
  },
);

export const sigaltstack = systemCall(
  'sigaltstack',
  {
    table,
    listing: `
      unless the process is running on the old stack
          keep the new one, or none                        @set
      give the process the old one
    `,
  },
  function* (trace, _kernel, { signals, space, context }, { stack, before }) {
    const { SS_ONSTACK, SS_DISABLE, MINSIGSTKSZ } = SIGNAL_STACK;
    const old = signals.alternateStack;
    const inUse = signals.isOnAlternateStack(context.stackPointer);
    if (stack !== 0) {
      const bytes = yield* space.copyIn(stack, SIGALTSTACK.size);
      if (failed(bytes)) return bytes;
      const { ss_sp: start, ss_size: size, ss_flags: flags } = decodeStruct(SIGALTSTACK, bytes);
      if (inUse) return E.EPERM;
      if (flags < 0 || flags > SS_DISABLE) return E.EINVAL;
      if (flags !== SS_DISABLE && size < MINSIGSTKSZ) return E.ENOMEM;
      if (trace?.at('set')) yield;
      signals.alternateStack = flags === SS_DISABLE ? undefined : { start, size };
    }
    const fields = {
      ss_sp: old?.start ?? 0,
      ss_size: old?.size ?? 0,
      ss_flags: old ? (inUse ? SS_ONSTACK : 0) : SS_DISABLE,
    };
    return before === 0 ? 0 : yield* space.copyOut(before, encodeStruct(SIGALTSTACK, fields));
  },
);

export const sigreturn = systemCall(
  'sigreturn',
  {
    table,
    listing: `
      take the mask and the registers off the stack        @restore
      go on where the signal interrupted the process
    `,
  },
  function* (trace, { processes }, process) {
    if (trace?.at('restore')) yield;
    yield* leaveHandler(processes, process);
  },
);

function* copySet(space: AddressSpace, address: number): Steps<SignalSet | Errno> {
  const bytes = yield* space.copyIn(address, SET_SIZE);
  return failed(bytes) ? bytes : decodeSet(bytes);
}
