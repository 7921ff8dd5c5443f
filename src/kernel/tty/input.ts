// What the line discipline does with each key. None of it sleeps, so it can run in the interrupt that the key causes.
import { SIG, type Signal } from '../../abi/signals';
import { INPUT_MODES, KEYS, LOCAL_MODES } from '../../abi/termios';
import { algorithm } from '../observe/algorithm';
import { guestText, integer, signal as signalValue } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { signalGroup } from '../process/psignal';
import { columnAfter, echoOf, isContinuation, isKey, type Termios } from './modes';
import type { Terminal } from './terminal';

export const MAX_LINE = 4095;

const { ISIG, ECHO, ECHOE, ECHOK, ECHOKE, ECHONL, ECHOCTL, IEXTEN, NOFLSH } = LOCAL_MODES;
const SIGNAL_KEYS: readonly (readonly [number, Signal])[] = [
  [KEYS.VINTR, SIG.SIGINT],
  [KEYS.VQUIT, SIG.SIGQUIT],
  [KEYS.VSUSP, SIG.SIGTSTP],
];

export const ttyinput = algorithm(
  {
    name: 'ttyinput',
    summary: 'Deals with one key. In canonical mode no process sees a line until it is finished.',
    table: 'terminals',
    values: { key: guestText, line: guestText, signal: signalValue, group: integer },
    listing: `
      algorithm ttyinput(terminal, key)
          translate it: Enter becomes a newline
          if it is Ctrl-S or Ctrl-Q
              stop the output, or let it go on               @flow
          else if it is Ctrl-C, Ctrl-\\ or Ctrl-Z
              signal the foreground group (psignal)          @signal
          else if the terminal is not in canonical mode
              hand it to the readers at once (wakeup)        @raw
          else if it is Backspace, Ctrl-W, Ctrl-U, Ctrl-R or Ctrl-V
              edit the line                                  @edit
          else if it is a newline or Ctrl-D
              finish the line, wake the readers (wakeup)     @line
          else
              add it to the line, and echo it                @add
    `,
    situations: {
      signal:
        'The driver, not the program, turns these keys into SIGINT, SIGQUIT and SIGTSTP, for a whole job at once.',
      raw: 'An editor or a game wants each key as it comes, and does its own editing.',
      line: 'Ctrl-D finishes a line without a newline. On an empty line it makes read return 0: the end of the file.',
    },
  },
  function* (trace, terminal: Terminal, typed: string) {
    const { modes, quoting, processes } = terminal;
    if (trace?.enter({ key: typed, line: terminal.editing })) yield;
    const key = quoting ? typed : translated(modes, typed);
    if (key === '') return;
    terminal.quoting = false;
    const is = (place: number): boolean => !quoting && isKey(modes, place, key);
    const signal = modes.c_lflag & ISIG ? SIGNAL_KEYS.find(([place]) => is(place))?.[1] : undefined;
    if (signal || modes.c_iflag & INPUT_MODES.IXANY) yield* terminal.stopOutput(false);

    if (modes.c_iflag & INPUT_MODES.IXON && (is(KEYS.VSTOP) || is(KEYS.VSTART))) {
      if (trace?.at('flow')) yield;
      yield* terminal.stopOutput(is(KEYS.VSTOP));
    } else if (signal) {
      if (trace?.at('signal', { signal: signal.number, group: terminal.foreground })) yield;
      if (!(modes.c_lflag & NOFLSH)) yield* terminal.discardInput();
      yield* echo(terminal, echoOf(modes, key));
      if (terminal.session) yield* signalGroup(processes, terminal.foreground, signal);
    } else if (!terminal.canonical) {
      if (trace?.at('raw')) yield;
      terminal.finished = [terminal.finished.join('') + key];
      yield* echo(terminal, key === typed && key === '\n' && modes.c_lflag & ECHOCTL ? '^J' : echoOf(modes, key));
      yield* terminal.wake(terminal.readable);
    } else if (editingKeys(modes).some(is)) {
      if (trace?.at('edit')) yield;
      yield* edit(terminal, key);
    } else if ((key === '\n' && !quoting) || is(KEYS.VEOF) || is(KEYS.VEOL) || is(KEYS.VEOL2)) {
      if (trace?.at('line')) yield;
      const end = is(KEYS.VEOF) ? '' : key;
      terminal.finished.push(terminal.editing + end);
      terminal.editing = '';
      if (end === '\n' && modes.c_lflag & (ECHO | ECHONL)) yield* terminal.show(end);
      else if (end !== '') yield* echo(terminal, echoOf(modes, end));
      yield* terminal.wake(terminal.readable);
    } else if (terminal.editing.length < MAX_LINE) {
      if (trace?.at('add')) yield;
      if (terminal.editing === '') terminal.lineColumn = terminal.column;
      terminal.editing += key;
      yield* echo(terminal, echoOf(modes, key));
    }
  },
);

/** Empty if the key is to be dropped. */
function translated({ c_iflag }: Termios, typed: string): string {
  const key = c_iflag & INPUT_MODES.ISTRIP ? String.fromCharCode(typed.charCodeAt(0) & 0x7f) : typed;
  if (key === '\r') return c_iflag & INPUT_MODES.IGNCR ? '' : c_iflag & INPUT_MODES.ICRNL ? '\n' : key;
  if (key === '\n') return c_iflag & INPUT_MODES.INLCR ? '\r' : key;
  return c_iflag & INPUT_MODES.IUCLC && key >= 'A' && key <= 'Z' ? key.toLowerCase() : key;
}

function editingKeys({ c_lflag }: Termios): number[] {
  return [KEYS.VERASE, KEYS.VKILL, ...(c_lflag & IEXTEN ? [KEYS.VWERASE, KEYS.VLNEXT, KEYS.VREPRINT] : [])];
}

function* echo(terminal: Terminal, text: string): Steps {
  if (terminal.modes.c_lflag & ECHO && text !== '') yield* terminal.show(text);
}

function* edit(terminal: Terminal, key: string): Steps {
  const { modes, editing } = terminal;
  const { c_lflag: flags } = modes;
  if (isKey(modes, KEYS.VLNEXT, key)) {
    terminal.quoting = true;
    return yield* echo(terminal, flags & ECHOCTL ? '^\b' : '');
  }
  if (isKey(modes, KEYS.VREPRINT, key))
    return yield* echo(terminal, `${echoOf(modes, key)}\n${echoed(modes, editing)}`);
  if (editing === '') return;

  const kills = isKey(modes, KEYS.VKILL, key);
  const words = isKey(modes, KEYS.VWERASE, key);
  terminal.editing = editing.slice(
    0,
    kills ? 0 : words ? startOfLastWord(editing) : startOfLastCharacter(modes, editing),
  );
  const rubsOut = kills ? (flags & (ECHOE | ECHOK | ECHOKE)) === (ECHOE | ECHOK | ECHOKE) : words || flags & ECHOE;
  if (rubsOut) yield* echo(terminal, rubbingOut(terminal, editing));
  else yield* echo(terminal, echoOf(modes, key) + (kills && flags & ECHOK ? '\n' : ''));
}

function echoed(modes: Termios, text: string): string {
  return [...text].map((key) => echoOf(modes, key)).join('');
}

function startOfLastCharacter({ c_iflag }: Termios, line: string): number {
  let start = line.length - 1;
  while (c_iflag & INPUT_MODES.IUTF8 && start > 0 && isContinuation(line[start])) start--;
  return start;
}

function startOfLastWord(line: string): number {
  const isInWord = (at: number): boolean => /[\w\x80-\xff]/.test(line[at]);
  let start = line.length;
  while (start > 0 && !isInWord(start - 1)) start--;
  while (start > 0 && isInWord(start - 1)) start--;
  return start;
}

/** What takes the end of `before` off the screen. A tab has left nothing to wipe, so the cursor only goes back. */
function rubbingOut({ modes, editing, lineColumn }: Terminal, before: string): string {
  let column = lineColumn;
  let rubbed = '';
  for (const [at, key] of [...before].entries()) {
    const start = column;
    for (const byte of echoOf(modes, key)) column = columnAfter(modes, column, byte);
    if (at >= editing.length) rubbed = (key === '\t' ? '\b' : '\b \b').repeat(Math.max(0, column - start)) + rubbed;
  }
  return rubbed;
}
