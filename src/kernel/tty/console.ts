// The console: a terminal that edits a line at a time, and echoes it.
import { IOCTL } from '../../abi/constants';
import { E, type Errno } from '../../abi/errors';
import { encodeStruct } from '../../abi/layout';
import { SIG, type Signal } from '../../abi/signals';
import { WINSIZE } from '../../abi/structs';
import { bytesOfText, textOfBytes } from '../../abi/text';
import type { HostLine, Input } from '../../hardware/host-line';
import { CONSOLE_DEVICE, minorOf, type Driver } from '../fs/files/devices';
import type { Channel, OpenFile } from '../fs/files/open-file';
import type { UserMemory } from '../memory/user-memory';
import { algorithm } from '../observe/algorithm';
import { guestText, integer } from '../observe/formats';
import { atOnce, type Probe, type Steps } from '../observe/probe';
import type { ProcessTable } from '../process/process-table';
import { psignal } from '../process/signals';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import { sleep, wakeup } from '../sched/sleep';
import { Sleep } from '../sched/task';
import type { InputDevice } from './streams';

const END_OF_FILE = '\x04';
const KILL_LINE = '\x15';
const ERASE = ['\x7f', '\b'];
const SIGNAL_KEYS: Readonly<Record<string, Signal>> = { '\x03': SIG.SIGINT, '\x1c': SIG.SIGQUIT };
export const MAX_LINE = 4095;

export class Console implements Channel, Driver, InputDevice, Waitable {
  readonly probe: Probe;
  /** The line being typed. */
  editing = '';
  /** Finished lines that have not been read. An empty one is an end of file. */
  readonly lines: string[] = [];
  readonly lineFinished = new SleepEvent(this);
  private window = { rows: 24, columns: 80 };

  constructor(
    readonly processes: ProcessTable,
    private readonly line: HostLine,
    /** Whether keys can come; if not, every read finds the end of the file. */
    public connected: boolean,
  ) {
    this.probe = processes.probe;
  }

  get awaited(): boolean {
    return this.lineFinished.awaited;
  }

  open(minor: number): Steps<Channel | Errno> {
    return atOnce(minor === minorOf(CONSOLE_DEVICE) ? this : E.ENXIO);
  }

  *receive({ bytes, window }: Input): Steps {
    if (window) this.window = window;
    else if (bytes) for (const key of textOfBytes(bytes)) yield* ttyinput(this, key === '\r' ? '\n' : key);
    else this.connected = false;
    if (!this.connected && this.awaited) yield* wakeup(this.processes.scheduler, this.lineFinished);
  }

  read(file: OpenFile, count: number): Steps<Uint8Array | Errno> {
    return ttyread(this, file, count);
  }

  write(_file: OpenFile, bytes: Uint8Array): Steps<number> {
    this.show(textOfBytes(bytes));
    return atOnce(bytes.length);
  }

  *ioctl(request: number, memory: UserMemory, argument: number): Steps<number | Errno> {
    if (request !== IOCTL.TIOCGWINSZ) return E.ENOTTY;
    const size = encodeStruct(WINSIZE, { ws_row: this.window.rows, ws_col: this.window.columns });
    return (yield* memory.copyOut(argument, size)) ?? 0;
  }

  show(text: string): void {
    this.line.write('terminal', bytesOfText(text.replaceAll('\n', '\r\n')));
  }

  /** Takes the last character, of however many bytes, off the line and off the screen. */
  erase(): void {
    const [last = ''] = /[^\x80-\xbf]?[\x80-\xbf]*$/.exec(this.editing) ?? [];
    this.editing = this.editing.slice(0, this.editing.length - last.length);
    if (last !== '') this.show('\b \b'.repeat(echoOf(last[0]).length));
  }

  describeWait(): Wait {
    return { what: 'a line from the terminal' };
  }
}

function echoOf(key: string): string {
  return key < ' ' && key !== '\n' && key !== '\t' ? `^${String.fromCharCode(key.charCodeAt(0) + 0x40)}` : key;
}

export const ttyinput = algorithm(
  {
    name: 'ttyinput',
    summary: 'Runs in the interrupt that a key causes. No process sees a line until it is finished.',
    values: { key: guestText, line: guestText },
    listing: `
      algorithm ttyinput(key)
          if it is Ctrl-C or Ctrl-\\
              drop the input; signal each process (psignal)  @signal
          else if it is Backspace or Ctrl-U
              erase a character, or the line                 @erase
          else if it is Enter or Ctrl-D
              finish the line, wake its readers (wakeup)     @line
          else
              add it to the line, and echo it                @add
    `,
    situations: {
      signal: 'The terminal driver, not the program, turns these keys into SIGINT and SIGQUIT.',
      line: 'Ctrl-D finishes a line without a newline. On an empty line it makes read return 0: the end of the file.',
    },
  },
  function* (trace, terminal: Console, key: string) {
    const { processes } = terminal;
    if (trace?.enter({ key, line: terminal.editing })) yield;
    if (key in SIGNAL_KEYS) {
      if (trace?.at('signal')) yield;
      terminal.editing = '';
      terminal.lines.length = 0;
      terminal.show(echoOf(key));
      for (const process of processes.all)
        if (process.isLiveGuest) yield* psignal(processes, process, SIGNAL_KEYS[key]);
    } else if (key === KILL_LINE || ERASE.includes(key)) {
      if (trace?.at('erase')) yield;
      do terminal.erase();
      while (key === KILL_LINE && terminal.editing !== '');
    } else if (key === '\n' || key === END_OF_FILE) {
      if (trace?.at('line')) yield;
      if (key === '\n') terminal.show(key);
      terminal.lines.push(terminal.editing + (key === '\n' ? key : ''));
      terminal.editing = '';
      if (terminal.awaited) yield* wakeup(processes.scheduler, terminal.lineFinished);
    } else if (terminal.editing.length < MAX_LINE) {
      if (trace?.at('add')) yield;
      terminal.editing += key;
      terminal.show(echoOf(key));
    }
  },
);

export const ttyread = algorithm(
  {
    name: 'ttyread',
    summary: 'Reads from the terminal: never more than one line, and nothing until that line is finished.',
    values: { count: integer },
    listing: `
      algorithm ttyread(count)
          while no line has been finished
              sleep until one is                             @wait
          take up to count bytes of the first line           @take
    `,
    situations: { wait: 'The user may still erase what has been typed, so none of it can be handed over yet.' },
  },
  function* (trace, terminal: Console, file: OpenFile, count: number) {
    const { lines, lineFinished, processes } = terminal;
    if (trace?.enter({ count })) yield;
    while (lines.length === 0 && terminal.connected) {
      if (file.nonBlocking) return E.EAGAIN;
      if (trace?.at('wait')) yield;
      const error = yield* sleep(processes.scheduler, lineFinished, Sleep.Reenterable);
      if (error) return error;
    }
    if (trace?.at('take')) yield;
    const line = lines.shift() ?? '';
    if (line.length > count) lines.unshift(line.slice(count));
    return bytesOfText(line.slice(0, count));
  },
);
