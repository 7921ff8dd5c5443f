// The special files that lead to terminals: /dev/console, /dev/tty, /dev/ptmx and /dev/pts/N.
import { E, type Errno } from '../../abi/errors';
import { CONSOLE_DEVICE, makeDevice, minorOf, type Driver } from '../fs/files/devices';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { atOnce, type Steps } from '../observe/probe';
import type { Console } from './console';
import { PseudoTerminal } from './pty';
import { Terminal } from './terminal';

// Linux's numbers.
export const TTY_DEVICE = makeDevice(5, 0);
export const PTMX_DEVICE = makeDevice(5, 2);
export const MAX_PTYS = 16;

export class TerminalDriver implements Driver {
  readonly slaves = new SlaveDriver();

  constructor(readonly console: Console) {}

  get all(): Terminal[] {
    return [this.console, ...this.slaves.terminals.filter(isInUse)];
  }

  open(minor: number, file: OpenFile): Steps<Channel | Errno> {
    if (minor === minorOf(PTMX_DEVICE)) return atOnce(this.newMaster());
    const { terminal: controlling } = this.console.processes.caller.session;
    const terminal = minor === minorOf(CONSOLE_DEVICE) ? this.console : minor === minorOf(TTY_DEVICE) && controlling;
    return atOnce(terminal instanceof Terminal ? terminal.attach(file) : E.ENXIO);
  }

  private newMaster(): Channel | Errno {
    const { terminals } = this.slaves;
    const free = terminals.findIndex((terminal) => !isInUse(terminal));
    const number = free < 0 ? terminals.length : free;
    if (number === MAX_PTYS) return E.ENOSPC;
    return (terminals[number] = new PseudoTerminal(this.console.processes, number)).master;
  }
}

class SlaveDriver implements Driver {
  /** By number. */
  readonly terminals: PseudoTerminal[] = [];

  open(minor: number, file: OpenFile): Steps<Channel | Errno> {
    const terminal = this.terminals.at(minor);
    return atOnce(!terminal || terminal.hungUp ? E.ENXIO : terminal.locked ? E.EIO : terminal.attach(file));
  }
}

function isInUse({ hungUp, openFiles }: PseudoTerminal): boolean {
  return !hungUp || openFiles > 0;
}
