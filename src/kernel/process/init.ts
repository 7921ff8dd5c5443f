import type { Steps } from '../observe/probe';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import type { KernelProgram, Process } from './process';
import type { ProcessTable } from './process-table';

/** Process 1. It collects the status of the first process, and of every orphan. */
export class Init implements KernelProgram {
  constructor(private readonly processes: ProcessTable) {}

  *main(init: Process): Steps {
    for (;;) {
      for (const child of init.children.filter(({ state }) => state === 'zombie')) this.processes.reap(child);
      yield* sleep(this.processes.scheduler, init.childEnded, Sleep.Reenterable);
    }
  }
}
