// Keeps background jobs off their controlling terminal.
import { E, type Errno } from '../../abi/errors';
import { SIG, type Signal } from '../../abi/signals';
import { algorithm } from '../observe/algorithm';
import { integer, signal } from '../observe/formats';
import { isOrphaned } from '../process/groups';
import { signalGroup } from '../process/psignal';
import type { Terminal } from './terminal';

/** A sleep that is entered again was let through once already. */
export function isInBackground({ processes: { caller }, session, foreground }: Terminal): boolean {
  return caller.session === session && caller.group !== foreground && !caller.reentering;
}

/** For a caller in the background, with SIGTTIN or SIGTTOU. Returns once it may go on, or with why it may not. */
export const ttyaccess = algorithm(
  {
    name: 'ttyaccess',
    summary: 'Stops a background job that reads its terminal or changes it, until it is brought to the foreground.',
    table: 'terminals',
    values: { signal, group: integer, foreground: integer },
    listing: `
      algorithm ttyaccess(terminal, signal)
          while the process is not in the foreground group
              if it ignores or blocks the signal
                  let a write through; fail a read with EIO  @unstoppable
              if its group is orphaned
                  fail with EIO                              @orphaned
              signal its group (psignal), and stop (pstop)   @background
    `,
    situations: {
      unstoppable: 'A shell ignores SIGTTOU, so that it can take the terminal back from the background.',
      orphaned: 'No shell is left to bring this job to the foreground, so stopping it would be for ever.',
      background: 'The keys belong to the foreground job. This one waits, stopped, until the user turns to it.',
    },
  },
  function* (trace, terminal: Terminal, signal: Signal) {
    const { processes } = terminal;
    const { caller } = processes;
    if (trace?.enter({ signal: signal.number, group: caller.group, foreground: terminal.foreground })) yield;
    let error: Errno | undefined;
    while (!error && isInBackground(terminal)) {
      if (caller.signals.ignores(signal) || caller.signals.blocks(signal)) {
        if (trace?.at('unstoppable')) yield;
        return signal === SIG.SIGTTIN ? E.EIO : undefined;
      }
      if (isOrphaned(processes, caller.group)) {
        if (trace?.at('orphaned')) yield;
        return E.EIO;
      }
      if (trace?.at('background')) yield;
      yield* signalGroup(processes, caller.group, signal);
      if (yield* caller.heedSignals()) error = E.EINTR;
    }
    return error;
  },
);
