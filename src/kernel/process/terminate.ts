import { brelse } from '../block/brelse';
import { iput } from '../fs/inodes/iput';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { swtch, wakeup } from '../sched/sleep';
import type { Process } from './process';
import { FIRST_PID, type ProcessTable } from './process-table';

/** Ends the calling process. `status` is as wait will report it. */
export const terminate = algorithm(
  {
    name: 'terminate',
    summary: 'Takes a process apart, on exit or a fatal signal, until only its status is left.',
    table: 'processes',
    values: { status: integer, fd: integer },
    listing: `
      algorithm terminate(status)
          release what it took through <sys/lab.h>           @release
          for each descriptor
              close it; the last one ends the open file      @close
          release its current and root directories (iput)    @directories
          free its memory
          if it has children
              give them to init                              @orphans
          become a zombie, and wake its parent (wakeup)      @zombie
          give up the processor for good (swtch)             @leave
    `,
    situations: { orphans: 'Every process needs a parent to collect its status, and init collects any.' },
  },
  function* (trace, processes: ProcessTable, process: Process, status: number) {
    const { inodes, files, scheduler, init } = processes;
    if (trace?.enter({ status })) yield;
    if (trace?.at('release')) yield;
    yield* releaseHeldBuffers(processes, process);
    for (let inode; (inode = process.heldInodes.shift());) yield* iput(inodes, inode);
    for (const { fd, file } of process.descriptors.entries()) {
      if (trace?.at('close', { fd })) yield;
      process.descriptors.set(fd, undefined);
      yield* files.release(file);
    }
    if (trace?.at('directories')) yield;
    yield* iput(inodes, process.cwd);
    yield* iput(inodes, process.root);
    process.space.release();

    if (process.children.length > 0) {
      if (trace?.at('orphans')) yield;
      for (const child of process.children.splice(0)) processes.add(child, init);
      if (init.childEnded.awaited) yield* wakeup(scheduler, init.childEnded);
    }
    if (trace?.at('zombie')) yield;
    process.status = status;
    process.state = 'zombie';
    if (process.pid === FIRST_PID) processes.firstEnding = { status, time: scheduler.clock.now };
    if (process.parent?.childEnded.awaited) yield* wakeup(scheduler, process.parent.childEnded);
    if (trace?.at('leave')) yield;
    yield* swtch(scheduler);
  },
);

export function* releaseHeldBuffers({ inodes }: ProcessTable, process: Process): Steps {
  for (let buffer; (buffer = process.heldBuffers.shift());) yield* brelse(inodes.cache, buffer);
}
