import { INTERVAL_TIMERS } from '../../abi/process-constants';
import { SIG } from '../../abi/signals';
import { brelse } from '../block/brelse';
import { iput } from '../fs/inodes/iput';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { swtch, wakeup } from '../sched/sleep';
import { hangUp, isOrphaned, stoppedGroupsAnchoredBy } from './groups';
import type { Process } from './process';
import { FIRST_PID, type ProcessTable } from './process-table';
import { signalGroup, tellParent } from './psignal';

/** Ends the calling process. `status` is as wait will report it. */
export const terminate = algorithm(
  {
    name: 'terminate',
    summary: 'Takes a process apart, on exit or a fatal signal, until only its status is left.',
    table: 'processes',
    values: { status: integer, fd: integer, group: integer },
    listing: `
      algorithm terminate(status)
          release what it took through <sys/lab.h>           @release
          undo its SEM_UNDO operations (semexit)
          for each descriptor
              close it; the last one ends the open file      @close
          release its program and its directories (iput)     @directories
          free its memory
          if it leads a session that has a terminal
              hang up the foreground group (psignal)         @leader
          if it has children
              give them to init                              @orphans
          for each stopped group that this leaves orphaned
              hang it up, and continue it (psignal)          @orphaned-group
          become a zombie; tell its parent (wakeup, psignal) @zombie
          give up the processor for good (swtch)             @leave
    `,
    situations: {
      leader: 'The session is over, so its foreground job gets SIGHUP and the terminal is free for another.',
      orphans: 'Every process needs a parent to collect its status, and init collects any.',
      'orphaned-group': 'Nobody is left to continue these stopped processes, so they would otherwise stay for ever.',
    },
  },
  function* (trace, processes: ProcessTable, process: Process, status: number) {
    const { inodes, files, scheduler, init } = processes;
    if (trace?.enter({ status })) yield;
    if (trace?.at('release')) yield;
    yield* releaseHeldBuffers(processes, process);
    for (let inode; (inode = process.heldInodes.shift());) yield* iput(inodes, inode);
    for (const debt of process.debts) yield* debt.settle(process);
    for (const { fd, file } of process.descriptors.entries()) {
      if (trace?.at('close', { fd })) yield;
      process.descriptors.set(fd, undefined);
      yield* files.release(file);
    }
    if (trace?.at('directories')) yield;
    process.exiting = true;
    yield* process.replaceExecutable(undefined);
    yield* iput(inodes, process.cwd);
    yield* iput(inodes, process.root);
    yield* process.giveUpSpace();
    process.timers.set(INTERVAL_TIMERS.ITIMER_REAL, { value: 0, interval: 0 });

    const { session } = process;
    if (session.id === process.pid && session.terminal) {
      const group = session.terminal.foreground;
      if (trace?.at('leader', { group })) yield;
      session.releaseTerminal();
      yield* signalGroup(processes, group, SIG.SIGHUP);
    }
    const anchored = stoppedGroupsAnchoredBy(processes, process);
    if (process.children.length > 0) {
      if (trace?.at('orphans')) yield;
      for (const child of process.children.splice(0)) processes.add(child, init);
      if (init.childChanged.awaited) yield* wakeup(scheduler, init.childChanged);
    }
    for (const group of anchored.filter((group) => isOrphaned(processes, group, process))) {
      if (trace?.at('orphaned-group', { group })) yield;
      yield* hangUp(processes, group);
    }
    if (trace?.at('zombie')) yield;
    process.state = 'zombie';
    process.signals.pending = [];
    if (process.pid === FIRST_PID) processes.firstEnding = { status, time: scheduler.clock.now };
    yield* tellParent(processes, process, status);
    if (trace?.at('leave')) yield;
    yield* swtch(scheduler);
  },
);

export function* releaseHeldBuffers({ inodes }: ProcessTable, process: Process): Steps {
  for (let buffer; (buffer = process.heldBuffers.shift());) yield* brelse(inodes.cache, buffer);
}
