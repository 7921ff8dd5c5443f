// Signals take their default action: a process cannot catch, block or be stopped by one.
import type { Signal } from '../../abi/signals';
import { algorithm } from '../observe/algorithm';
import { integer, signal, words } from '../observe/formats';
import { Sleep } from '../sched/task';
import type { Process } from './process';
import type { ProcessTable } from './process-table';
import { terminate } from './terminate';

/** Never sleeps, so that an interrupt can call it. */
export const psignal = algorithm(
  {
    name: 'psignal',
    summary: 'Posts a signal to a process, which acts on it the next time that it would run its own code.',
    table: 'processes',
    values: { target: integer, signal },
    listing: `
      algorithm psignal(process, signal)
          if the signal would do nothing to it
              drop the signal                                @ignored
          else
              mark the signal pending                        @post
              if it is in a sleep that a signal may end
                  put it on the run queue                    @wake
    `,
    situations: {
      ignored: 'The signal is one that is ignored, or the process has ended or belongs to the kernel.',
      post: 'The sender only leaves a mark. The process itself acts on it, on its way back to user mode.',
      wake: 'A process that waits for a pipe, a terminal or a child might otherwise never see the signal.',
    },
  },
  function* (trace, processes: ProcessTable, target: Process, signal: Signal, reason?: string) {
    if (trace?.enter({ target: target.pid, signal: signal.number })) yield;
    if (!target.isLiveGuest || signal.action === 'ignore' || signal.action === 'continue') {
      if (trace?.at('ignored')) yield;
      return;
    }
    if (trace?.at('post')) yield;
    if (!target.pendingSignals.some((pending) => pending.signal === signal))
      target.pendingSignals.push({ signal, reason });
    if (target.state === 'sleeping' && target.manner !== Sleep.Firm) {
      if (trace?.at('wake')) yield;
      processes.scheduler.makeReady(target);
    }
  },
);

export const psig = algorithm(
  {
    name: 'psig',
    summary: 'Acts on a pending signal, as its process is about to return to user mode.',
    table: 'processes',
    values: { signal, reason: words },
    listing: `
      algorithm psig()
          take the oldest pending signal
          end the process with it (terminate)                @fatal
    `,
    situations: { fatal: 'The default action of this signal is to end the process.' },
  },
  function* (trace, processes: ProcessTable, process: Process) {
    const [{ signal, reason }] = process.pendingSignals;
    if (trace?.enter({ signal: signal.number, reason: reason || signal.text })) yield;
    if (reason !== undefined) {
      processes.inodes.notices.fault(process.pid, `${process.title} got ${signal.name}${reason && `: ${reason}`}`);
    }
    if (trace?.at('fatal')) yield;
    process.pendingSignals.length = 0;
    yield* terminate(processes, process, signal.number);
  },
);
