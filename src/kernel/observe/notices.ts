import type { Errno } from '../../abi/errors';
import { MACHINE_LIMITS } from '../../abi/limits';
import type { HostLine, KernelNotice } from '../../hardware/host-line';
import type { Probe } from './probe';

const mebibytes = (bytes: number): string => `${bytes / 2 ** 20} MiB`;

const LIMITS_REACHED = {
  writtenBytes: `One run can write to ${mebibytes(MACHINE_LIMITS.writtenBytes)} of its disks, however large they are.`,
  socketBytes: `All sockets together can hold ${mebibytes(MACHINE_LIMITS.socketBytes)}.`,
  messageBytes: `All message queues together can hold ${mebibytes(MACHINE_LIMITS.messageBytes)}.`,
  semaphores: `All sets together can have ${MACHINE_LIMITS.semaphores} semaphores.`,
  fileLocks: `There can be ${MACHINE_LIMITS.fileLocks} locks on files.`,
  streams: `There can be ${MACHINE_LIMITS.streams} open streams.`,
  epollInterests: `All epolls together can watch ${MACHINE_LIMITS.epollInterests} descriptors.`,
  pageTableEntries: `All page tables together can have ${MACHINE_LIMITS.pageTableEntries} entries.`,
};

/** What the kernel says to the person at the machine, when an error number alone would puzzle them. */
export class Notices {
  private readonly hinted = new Set<string>();
  private readonly given = { hint: 0, fault: 0 };

  constructor(
    private readonly line: HostLine,
    private readonly probe: Probe,
  ) {}

  /** Given once in a run for each topic. */
  hint(topic: string, text: string): void {
    if (this.hinted.has(topic) || this.given.hint > MACHINE_LIMITS.notices) return;
    this.hinted.add(topic);
    this.give({ kind: 'hint', text, pid: this.probe.pid });
  }

  fault(pid: number, text: string): void {
    this.give({ kind: 'fault', text, pid });
  }

  /** Says which limit of the machine is behind an error, and passes that on. */
  refuse(limit: keyof typeof LIMITS_REACHED, error: Errno): Errno {
    this.hint(limit, `${LIMITS_REACHED[limit]} That limit has been reached, so the call gets ${error.name}.`);
    return error;
  }

  private give(notice: KernelNotice): void {
    const { notices: most } = MACHINE_LIMITS;
    const count = ++this.given[notice.kind];
    if (count <= most) this.line.notify(notice);
    if (count !== most + 1) return;
    this.line.notify({ ...notice, kind: 'hint', text: `After ${most} ${notice.kind}s, no more are reported.` });
  }
}
