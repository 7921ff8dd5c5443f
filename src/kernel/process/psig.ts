// Acting on signals. All of it runs in the process that got the signal.
import { SIGACTION_FLAGS } from '../../abi/process-constants';
import { SIG, type Signal } from '../../abi/signals';
import { algorithm } from '../observe/algorithm';
import { integer, signal, words } from '../observe/formats';
import { assert } from '../observe/panic';
import type { Steps } from '../observe/probe';
import { swtch } from '../sched/sleep';
import { dumpCore } from './core';
import { isOrphaned } from './groups';
import type { Process } from './process';
import type { ProcessTable } from './process-table';
import { tellParent } from './psignal';
import { sendsig } from './sendsig';
import { killedBy, stoppedBy } from './status';
import { terminate } from './terminate';

export const psig = algorithm(
  {
    name: 'psig',
    summary: 'Acts on one pending signal, as its process is about to return to user mode.',
    table: 'processes',
    values: { signal, reason: words },
    listing: `
      algorithm psig()
          take the first pending signal that is not blocked
          if the process has a handler for it
              if it ended a call, and SA_RESTART is set
                  arrange for the call to be made again      @restart
              make the process call the handler (sendsig)    @handler
          else if it is ignored
              drop it                                        @ignored
          else if its default is to stop
              stop until SIGCONT (pstop)                     @stop
          else
              write a core file if it is one that does       @fatal
              end the process with it (terminate)            @end
    `,
    situations: {
      restart: 'The program will not see EINTR: when the handler returns, the interrupted call starts again.',
      handler: "A handler is the process's own code, so the kernel does not call it: it makes it look called.",
      ignored: 'It was kept only because it was blocked, in case the process set a handler meanwhile.',
      stop: 'This is how Ctrl-Z works, and how a background job is kept from reading the terminal.',
      fatal: 'The process has no handler for this signal, and the default is to end it.',
    },
  },
  function* (trace, processes: ProcessTable, process: Process) {
    const { signals, restartable } = process;
    const pending = signals.next();
    assert(pending, 'a process acted on a signal that it did not have');
    const { signal, origin } = pending;
    if (trace?.enter({ signal: signal.number, reason: origin.reason || signal.text })) yield;
    if (signals.catches(signal)) {
      if (restartable && signals.actionOf(signal).flags & SIGACTION_FLAGS.SA_RESTART) {
        if (trace?.at('restart')) yield;
        process.context.restartSyscall();
      }
      process.restartable = false;
      if (trace?.at('handler')) yield;
      signals.remove(pending);
      yield* sendsig(processes, process, pending);
    } else if (signals.ignores(signal) || signal.action === 'stop') {
      if (trace?.at(signals.ignores(signal) ? 'ignored' : 'stop')) yield;
      signals.remove(pending);
      if (!signals.ignores(signal)) yield* pstop(processes, process, signal);
    } else {
      const { reason } = origin;
      const notice = `${process.title} got ${signal.name}${reason ? `: ${reason}` : ''}`;
      if (reason !== undefined) processes.inodes.notices.fault(process.pid, notice);
      if (trace?.at('fatal')) yield;
      signals.remove(pending);
      const dumped = signal.action === 'core' && (yield* dumpCore(process, signal));
      if (trace?.at('end')) yield;
      yield* terminate(processes, process, killedBy(signal, dumped));
    }
  },
);

/** Returns whether the process has given up the processor. Its caller must then yield, or end. */
export const pstop = algorithm(
  {
    name: 'pstop',
    summary: 'Stops the process until it gets SIGCONT, and tells its parent.',
    table: 'processes',
    values: { signal, group: integer },
    listing: `
      algorithm pstop(signal)
          if it came from the terminal, and the group is orphaned
              go on as if it had not come                    @orphaned
          else
              tell the parent (wakeup, psignal)              @stop
              let another process run (swtch)                @leave
    `,
    situations: { orphaned: 'No shell is left that could ever continue this job, so it must not stop.' },
  },
  function* (trace, processes: ProcessTable, process: Process, signal: Signal) {
    if (trace?.enter({ signal: signal.number, group: process.group })) yield;
    if (signal !== SIG.SIGSTOP && isOrphaned(processes, process.group)) {
      if (trace?.at('orphaned')) yield;
      return false;
    }
    if (trace?.at('stop')) yield;
    process.state = 'stopped';
    yield* tellParent(processes, process, stoppedBy(signal));
    if (trace?.at('leave')) yield;
    yield* swtch(processes.scheduler);
    return true;
  },
);

/**
 * For a process in the middle of a system call: drops ignored signals and sits out stops, so that the call can go on.
 * Says whether a signal is left that the call has to give way to.
 */
export function* issig(processes: ProcessTable, process: Process): Steps<boolean> {
  const { signals } = process;
  for (let pending; (pending = signals.next());) {
    const { signal } = pending;
    const ignored = signals.ignores(signal);
    if (signals.catches(signal) || (!ignored && signal.action !== 'stop')) return true;
    signals.remove(pending);
    if (!ignored && (yield* pstop(processes, process, signal))) yield;
  }
  return false;
}
