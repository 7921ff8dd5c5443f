import { SIG } from '../../abi/signals';
import type { Steps } from '../observe/probe';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import type { KernelProgram, Process } from './process';
import { FIRST_PID, type ProcessTable } from './process-table';
import { signalGroup } from './psignal';
import { stoppedBy } from './status';

/** Process 1. It collects the status of the first process, and of every orphan. */
export class Init implements KernelProgram {
  constructor(private readonly processes: ProcessTable) {}

  *main(init: Process): Steps {
    for (;;) {
      for (const child of init.children.filter(({ state }) => state === 'zombie')) this.processes.reap(child);
      const first = this.processes.get(FIRST_PID);
      if (first?.status === stoppedBy(SIG.SIGTSTP)) {
        this.processes.inodes.notices.hint(
          'stop',
          'The program goes on after SIGTSTP: it has no shell to be stopped to.',
        );
        yield* signalGroup(this.processes, first.group, SIG.SIGCONT);
      }
      yield* sleep(this.processes.scheduler, init.childChanged, Sleep.Reenterable);
    }
  }
}
