// A terminal: the line discipline between a device that has keys and a screen, and the processes that use it.
import { FCNTL } from '../../abi/constants';
import type { Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import { SIG } from '../../abi/signals';
import { KEYS, LOCAL_MODES, OUTPUT_MODES } from '../../abi/termios';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { READABLE, WRITABLE, type Readiness } from '../fs/files/readiness';
import type { UserMemory } from '../memory/user-memory';
import type { Probe, Steps } from '../observe/probe';
import type { ControllingTerminal, Session } from '../process/groups';
import type { ProcessTable } from '../process/process-table';
import { signalGroup } from '../process/psignal';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import { wakeup } from '../sched/sleep';
import { ttyioctl } from './control';
import { columnAfter, processed, USUAL_MODES, type Termios } from './modes';
import { ttyread, ttywrite } from './transfer';

export interface Window {
  readonly rows: number;
  readonly columns: number;
}

export abstract class Terminal implements Channel, ControllingTerminal, Waitable {
  readonly probe: Probe;
  modes: Termios = USUAL_MODES;
  window: Window = { rows: 0, columns: 0 };
  session: Session | undefined = undefined;
  foreground = 0;
  /** No key will ever come again. */
  hungUp = false;
  openFiles = 0;

  /** The line being typed. */
  editing = '';
  /** What can be read. In canonical mode each is a line, and an empty one is an end of file. */
  finished: string[] = [];
  /** The last key was Ctrl-V. */
  quoting = false;
  readonly readable = new SleepEvent(this);

  /** By Ctrl-S or tcflow. */
  outputStopped = false;
  column = 0;
  /** Where the line being typed began. */
  lineColumn = 0;
  readonly writable = new SleepEvent(this);

  constructor(
    readonly processes: ProcessTable,
    readonly title: string,
    readonly rdev: number,
  ) {
    this.probe = processes.probe;
  }

  /** How many more bytes the screen's side can take; less than 0 if it has gone. */
  abstract get outputRoom(): number;
  /** Never sleeps. */
  protected abstract transmit(text: string): Steps;

  get canonical(): boolean {
    return (this.modes.c_lflag & LOCAL_MODES.ICANON) !== 0;
  }

  /** Bytes that a read could have. */
  get unread(): number {
    return this.finished.reduce((sum, text) => sum + text.length, 0);
  }

  /** A session leader that has no terminal gets the first free one that it opens. */
  attach(file: OpenFile): this {
    const { pid, session, group } = this.processes.caller;
    const isFree = !this.session && !session.terminal && !(file.flags & FCNTL.O_NOCTTY);
    if (isFree && session.id === pid && file.readable) session.acquire(this, group);
    this.openFiles++;
    return this;
  }

  /** Where VMIN alone decides, a read would wait for that many bytes. */
  readiness(): Readiness {
    const { [KEYS.VMIN]: least, [KEYS.VTIME]: time } = this.modes.c_cc;
    const hasInput = this.canonical ? this.finished.length > 0 : this.unread >= (time === 0 ? least || 1 : 1);
    const reading = this.hungUp ? READABLE | POLL.POLLHUP : hasInput ? READABLE : 0;
    const writing =
      this.outputRoom < 0 ? WRITABLE | POLL.POLLERR : this.outputRoom && !this.outputStopped ? WRITABLE : 0;
    return { ready: reading | writing, input: this.readable, output: this.writable };
  }

  read(file: OpenFile, count: number): Steps<Uint8Array | Errno> {
    return ttyread(this, file, count);
  }

  write(file: OpenFile, bytes: Uint8Array): Steps<number | Errno> {
    return ttywrite(this, file, bytes);
  }

  ioctl(request: number, memory: UserMemory, argument: number): Steps<number | Errno> {
    return ttyioctl(this, request, memory, argument);
  }

  *close(): Steps {
    this.openFiles--;
    yield* this.inputTaken();
  }

  /** Output and echo alike pass through here. */
  show(text: string): Steps {
    const { modes } = this;
    if (!(modes.c_oflag & OUTPUT_MODES.OPOST)) return this.transmit(text);
    let shown = '';
    for (const byte of text) {
      for (const result of processed(modes, this.column, byte)) {
        shown += result;
        this.column = columnAfter(modes, this.column, result);
      }
    }
    return this.transmit(shown);
  }

  *wake(event: SleepEvent): Steps {
    if (event.awaited) yield* wakeup(this.processes.scheduler, event);
  }

  /** For a device whose keys wait for room. */
  *inputTaken(): Steps {}

  *discardInput(): Steps {
    this.editing = '';
    this.finished = [];
    yield* this.inputTaken();
  }

  *stopOutput(stopped: boolean): Steps {
    this.outputStopped = stopped;
    if (!stopped) yield* this.wake(this.writable);
  }

  /** What has been typed is kept: as a line if lines now count, and otherwise as plain bytes. */
  *setModes(modes: Termios): Steps {
    const { canonical } = this;
    this.modes = modes;
    if (this.canonical !== canonical) {
      this.finished = [this.finished.join('') + this.editing].filter((text) => text !== '');
      this.editing = '';
    }
    yield* this.wake(this.readable);
  }

  *resize(window: Window): Steps {
    const changed = window.rows !== this.window.rows || window.columns !== this.window.columns;
    this.window = window;
    if (changed && this.session) yield* signalGroup(this.processes, this.foreground, SIG.SIGWINCH);
  }

  describeWait(event: SleepEvent): Wait {
    if (event === this.writable) return { what: `${this.title} to take more output` };
    return { what: `${this.canonical ? 'a line' : 'keys'} from ${this.title}` };
  }
}
