// A handler's frame. From the top down: the siginfo_t, the mask to go back to, and the CPU's own frame, which holds
// the interrupted registers.
import { failed } from '../../abi/errors';
import { SAVED_REGISTERS_SIZE } from '../../abi/frames';
import { SIGACTION_FLAGS } from '../../abi/process-constants';
import { SIGINFO } from '../../abi/process-structs';
import { SIG } from '../../abi/signals';
import { algorithm } from '../observe/algorithm';
import { address, signal } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from './process';
import type { ProcessTable } from './process-table';
import { raiseFault } from './psignal';
import {
  decodeSet,
  DEFAULT_ACTION,
  encodeInfo,
  encodeSet,
  FROM_KERNEL,
  SET_SIZE,
  setOf,
  type Pending,
} from './signal-state';

const STACK_ALIGNMENT = 16;

export const sendsig = algorithm(
  {
    name: 'sendsig',
    summary: "Builds a frame on the process's stack, so that it goes on in a handler and returns through sigreturn.",
    table: 'processes',
    values: { signal, handler: address, stack: address },
    listing: `
      algorithm sendsig(signal)
          if the handler asks for the alternate stack
              move to that                                   @alternate-stack
          push the signal's details, the mask, the registers @push
          if the stack has no room for them
              raise SIGSEGV, with no handler (psignal)       @no-room
          else
              point the process at the handler               @jump
              block the signal, and the handler's own mask
              with SA_RESETHAND, go back to the default
    `,
    situations: {
      'alternate-stack': 'Only a stack of its own lets a handler run after the usual one has overflowed.',
      'no-room': 'The stack has overflowed, so there is nowhere for a handler to run.',
    },
  },
  function* (trace, processes: ProcessTable, process: Process, pending: Pending) {
    const { signals, space } = process;
    const { signal, origin } = pending;
    const { handler, mask, flags, restorer } = signals.actionOf(signal);
    if (trace?.enter({ signal: signal.number, handler })) yield;
    let top = process.context.stackPointer;
    if (flags & SIGACTION_FLAGS.SA_ONSTACK && signals.alternateStack && !signals.isOnAlternateStack(top)) {
      if (trace?.at('alternate-stack')) yield;
      top = signals.alternateStack.start + signals.alternateStack.size;
    }

    if (trace?.at('push', { stack: top })) yield;
    const infoAt = top - (top % STACK_ALIGNMENT) - SIGINFO.size;
    const maskAt = infoAt - SET_SIZE;
    const context = process.context.copy();
    const frame = context.enterHandler(handler, [signal.number, infoAt, maskAt], restorer, maskAt);
    const error =
      (yield* space.copyOut(infoAt, encodeInfo(pending))) ??
      (yield* space.copyOut(maskAt, encodeSet(signals.savedMask ?? signals.blocked))) ??
      (yield* space.copyOut(frame.address, frame.bytes));
    if (error) {
      if (trace?.at('no-room')) yield;
      if (signal === SIG.SIGSEGV) signals.setAction(signal, DEFAULT_ACTION);
      const reason = origin.reason ?? `the stack has no room for the handler of ${signal.name}`;
      return yield* raiseFault(processes, process, SIG.SIGSEGV, { ...FROM_KERNEL, reason });
    }

    if (trace?.at('jump')) yield;
    process.context = context;
    signals.savedMask = undefined;
    signals.setMask(signals.blocked | mask | (flags & SIGACTION_FLAGS.SA_NODEFER ? 0n : setOf(signal)));
    if (flags & SIGACTION_FLAGS.SA_RESETHAND) signals.actions.delete(signal);
  },
);

/** Undoes sendsig, once the handler has returned. */
export function* leaveHandler(processes: ProcessTable, process: Process): Steps {
  const { context, space, signals } = process;
  const saved = yield* space.copyIn(context.savedRegistersAddress, SAVED_REGISTERS_SIZE + SET_SIZE);
  if (failed(saved)) {
    return yield* raiseFault(processes, process, SIG.SIGSEGV, {
      ...FROM_KERNEL,
      reason: "a handler's frame is damaged",
    });
  }
  process.context = context.copy();
  process.context.load(saved);
  signals.setMask(decodeSet(saved.subarray(SAVED_REGISTERS_SIZE)));
}
