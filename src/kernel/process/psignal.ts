// Posting signals. None of this sleeps, so an interrupt can do it.
import { HANDLERS, SIGACTION_FLAGS, SIGNAL_CODES } from '../../abi/process-constants';
import { SIG, SIGRTMIN, type Signal } from '../../abi/signals';
import { algorithm } from '../observe/algorithm';
import { integer, signal } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { wakeup } from '../sched/sleep';
import { Sleep } from '../sched/task';
import type { Process } from './process';
import type { ProcessTable } from './process-table';
import { DEFAULT_ACTION, FROM_KERNEL, setOf, type Origin } from './signal-state';
import { changeOf, CONTINUED } from './status';

/** Real-time signals that may wait for one process. Past that they merge, as the others always do. */
export const MAX_QUEUED = 1024;

export const psignal = algorithm(
  {
    name: 'psignal',
    summary: 'Posts a signal to a process, which acts on it the next time that it would run its own code.',
    table: 'processes',
    values: { target: integer, signal },
    listing: `
      algorithm psignal(process, signal)
          if it is stopped, and this is SIGCONT or SIGKILL
              put it on the run queue                        @continue
          if it ignores the signal, and does not block it
              drop the signal                                @ignored
          else if the same signal is pending already
              let the two be one                             @merged
          else
              mark the signal pending                        @post
              if it blocks the signal
                  leave it so, or wake its sigwait (wakeup)  @blocked
              else if it is in a sleep that a signal may end
                  put it on the run queue                    @wake
    `,
    situations: {
      continue: 'A stopped process cannot act on anything, so this much is done for it by the sender.',
      ignored: 'The signal would do nothing, or the process has ended or belongs to the kernel.',
      merged: 'Pending signals are a set, not a count. Only real-time signals queue.',
      post: 'The sender only leaves a mark. The process itself acts on it, on its way back to user mode.',
      blocked: 'The signal waits, for as long as it takes, until the process unblocks it or asks for it.',
      wake: 'A wait for a pipe, a terminal or a child might never end. A wait for the disk is left to finish.',
    },
  },
  function* (trace, processes: ProcessTable, target: Process, signal: Signal, origin: Origin = FROM_KERNEL): Steps {
    const { scheduler } = processes;
    const { signals } = target;
    if (trace?.enter({ target: target.pid, signal: signal.number })) yield;
    if (signal.action === 'stop') signals.discard(({ action }) => action === 'continue');
    if (signal.action === 'continue') signals.discard(({ action }) => action === 'stop');
    if (target.state === 'stopped' && (signal === SIG.SIGCONT || signal === SIG.SIGKILL)) {
      if (trace?.at('continue')) yield;
      scheduler.makeReady(target);
      target.status = undefined;
      if (signal === SIG.SIGCONT) yield* tellParent(processes, target, CONTINUED);
    }

    const queues = signal.number >= SIGRTMIN && signals.pending.length < MAX_QUEUED;
    if (!target.isLiveGuest || (signals.ignores(signal) && !signals.blocks(signal))) {
      if (trace?.at('ignored')) yield;
    } else if (signals.pendingSet & setOf(signal) && !queues) {
      if (trace?.at('merged')) yield;
    } else {
      if (trace?.at('post')) yield;
      signals.pending.push({ signal, origin });
      if (signals.blocks(signal)) {
        if (trace?.at('blocked')) yield;
        if (signals.posted.awaited) yield* wakeup(scheduler, signals.posted);
      } else if (target.state === 'sleeping' && target.manner !== Sleep.Firm) {
        if (trace?.at('wake')) yield;
        scheduler.makeReady(target);
      }
    }
  },
);

export function* signalGroup(processes: ProcessTable, group: number, signal: Signal): Steps {
  for (const member of processes.inGroup(group)) yield* psignal(processes, member, signal);
}

/** Raises a signal that the process cannot go on without acting on: to ignore or block it is to die of it. */
export function raiseFault(processes: ProcessTable, process: Process, signal: Signal, origin: Origin): Steps {
  const { signals } = process;
  if (signals.blocks(signal) || !signals.catches(signal)) signals.setAction(signal, DEFAULT_ACTION);
  signals.blocked &= ~setOf(signal);
  return psignal(processes, process, signal, origin);
}

/** Leaves a status for wait, wakes the parent if it is waiting, and sends it SIGCHLD. */
export function* tellParent(processes: ProcessTable, child: Process, status: number): Steps {
  const { parent } = child;
  child.status = status;
  if (!parent) return;
  if (parent.childChanged.awaited) yield* wakeup(processes.scheduler, parent.childChanged);
  const { handler, flags } = parent.signals.actionOf(SIG.SIGCHLD);
  const origin = changeOf(child, status);
  const ended = origin.code < SIGNAL_CODES.CLD_TRAPPED;
  if (ended && (handler === HANDLERS.SIG_IGN || flags & SIGACTION_FLAGS.SA_NOCLDWAIT)) processes.reap(child);
  const unwanted = handler === HANDLERS.SIG_IGN || (!ended && flags & SIGACTION_FLAGS.SA_NOCLDSTOP);
  if (!unwanted && !parent.kernelProgram) yield* psignal(processes, parent, SIG.SIGCHLD, origin);
}
