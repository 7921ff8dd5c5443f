import type { HostLine } from '../../hardware/host-line';
import type { Probe } from './probe';

/** What the kernel says to the person at the machine, when an error number alone would puzzle them. */
export class Notices {
  private readonly hinted = new Set<string>();

  constructor(
    private readonly line: HostLine,
    private readonly probe: Probe,
  ) {}

  /** Given once in a run for each topic. */
  hint(topic: string, text: string): void {
    if (this.hinted.has(topic)) return;
    this.hinted.add(topic);
    this.line.notify({ kind: 'hint', text, pid: this.probe.pid });
  }

  fault(pid: number, text: string): void {
    this.line.notify({ kind: 'fault', text, pid });
  }
}
