// Process groups are a shell's jobs, and a session is the groups that share a controlling terminal.
import { SIG } from '../../abi/signals';
import type { Steps } from '../observe/probe';
import type { Process } from './process';
import { FIRST_PID, type ProcessTable } from './process-table';
import { signalGroup } from './psignal';

export interface ControllingTerminal {
  readonly title: string;
  session: Session | undefined;
  /** The group that may read it, and that its keys send signals to. */
  foreground: number;
}

export class Session {
  terminal: ControllingTerminal | undefined = undefined;

  /** The pid of its leader. */
  constructor(readonly id: number) {}

  acquire(terminal: ControllingTerminal, foreground: number): void {
    terminal.session?.releaseTerminal();
    this.terminal = terminal;
    terminal.session = this;
    terminal.foreground = foreground;
  }

  releaseTerminal(): void {
    if (this.terminal) this.terminal.session = undefined;
    this.terminal = undefined;
  }
}

/** Whether the process has a parent that could be its shell. init is that only to the first process. */
function anchors({ pid, parent, group, session, state }: Process): boolean {
  if (state === 'zombie' || !parent || parent.group === group || parent.session !== session) return false;
  return !parent.kernelProgram || pid === FIRST_PID;
}

/** A process that is `leaving` no longer counts. */
export function isOrphaned(processes: ProcessTable, group: number, leaving?: Process): boolean {
  return !processes.inGroup(group).some((member) => member !== leaving && anchors(member));
}

/** The groups with a stopped member that the end of this process could leave orphaned. */
export function stoppedGroupsAnchoredBy(processes: ProcessTable, process: Process): number[] {
  const groups = new Set([process, ...process.children].filter(anchors).map(({ group }) => group));
  return [...groups].filter((group) => processes.inGroup(group).some(({ state }) => state === 'stopped'));
}

/** Tells a group that nobody is left to control it, and lets those who are stopped hear it. */
export function* hangUp(processes: ProcessTable, group: number): Steps {
  yield* signalGroup(processes, group, SIG.SIGHUP);
  yield* signalGroup(processes, group, SIG.SIGCONT);
}
