// The terminal whose keys and screen are the host's.
import { SIG } from '../../abi/signals';
import { INPUT_MODES } from '../../abi/termios';
import { bytesOfText, textOfBytes } from '../../abi/text';
import type { HostLine, Input } from '../../hardware/host-line';
import { CONSOLE_DEVICE } from '../fs/files/devices';
import { atOnce, type Steps } from '../observe/probe';
import { FIRST_PID, type ProcessTable } from '../process/process-table';
import { ttyinput } from './input';
import { USUAL_MODES } from './modes';
import type { InputDevice } from './streams';
import { Terminal } from './terminal';

export class Console extends Terminal implements InputDevice {
  readonly outputRoom = Infinity;

  /** If no keys can come, every read finds the end of the file. */
  constructor(
    processes: ProcessTable,
    private readonly line: HostLine,
    hasKeys: boolean,
  ) {
    super(processes, 'the terminal', CONSOLE_DEVICE);
    this.hungUp = !hasKeys;
    this.window = { rows: 24, columns: 80 };
    this.modes = { ...USUAL_MODES, c_iflag: USUAL_MODES.c_iflag | INPUT_MODES.IUTF8 };
  }

  /** Where Ctrl-C would do more than end the program, to have every process asleep is no deadlock. */
  get awaited(): boolean {
    if (this.hungUp) return false;
    if (this.readable.sleptOn || this.writable.sleptOn) return true;
    const job = this.session ? this.processes.inGroup(this.foreground) : [];
    const hasShell = job.length > 0 && !job.some(({ pid }) => pid === FIRST_PID);
    return hasShell || job.some(({ signals }) => signals.posted.awaited || signals.catches(SIG.SIGINT));
  }

  *receive({ bytes, window }: Input): Steps {
    if (window) return yield* this.resize(window);
    if (bytes) for (const key of textOfBytes(bytes)) yield* ttyinput(this, key);
    else this.hungUp = true;
    if (this.hungUp) for (const event of [this.readable, this.writable]) yield* this.wake(event);
  }

  protected transmit(text: string): Steps {
    this.line.write('terminal', bytesOfText(text));
    return atOnce(undefined);
  }
}
