import type { Steps } from '../../observe/probe';
import type { ProcessTable } from '../../process/process-table';
import type { MessageQueue } from './messages';
import { IpcTable } from './objects';
import { PosixSemaphores } from './posix-semaphores';
import type { Segment } from './segments';
import type { SemaphoreSet } from './semaphores';

/** Everything by which processes meet without a file. */
export class IpcObjects {
  readonly queues: IpcTable<MessageQueue>;
  readonly sets: IpcTable<SemaphoreSet>;
  readonly segments: IpcTable<Segment>;
  readonly posixSemaphores: PosixSemaphores;

  constructor(processes: ProcessTable) {
    this.queues = new IpcTable(processes, 'message queue');
    this.sets = new IpcTable(processes, 'semaphore set');
    this.segments = new IpcTable(processes, 'shared segment');
    this.posixSemaphores = new PosixSemaphores(processes.scheduler);
  }

  /** For shutdown, which must find every page free. */
  *removeSegments(): Steps {
    for (const segment of this.segments.all) yield* segment.remove();
  }
}
