// The ioctl requests of a terminal.
import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar, decodeStruct, encodeScalars, encodeStruct } from '../../abi/layout';
import { SIG } from '../../abi/signals';
import { WINSIZE } from '../../abi/structs';
import { LINE_CONTROL, TERMINAL_REQUESTS as REQUESTS, TERMIOS_STRUCT } from '../../abi/termios';
import { isRoot } from '../fs/permissions';
import type { UserMemory } from '../memory/user-memory';
import { algorithm } from '../observe/algorithm';
import { oneOf } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { hangUp } from '../process/groups';
import { isInBackground, ttyaccess } from './foreground';
import type { Terminal } from './terminal';

const { TCSETS, TCSETSW, TCSETSF, TCFLSH, TIOCSPGRP } = REQUESTS;
const GUARDED: readonly number[] = [TCSETS, TCSETSW, TCSETSF, TCFLSH, TIOCSPGRP];

export const ttyioctl = algorithm(
  {
    name: 'ttyioctl',
    summary: "Reads or changes a terminal's modes, its size, its session or its foreground group.",
    table: 'terminals',
    values: { request: oneOf(REQUESTS) },
    listing: `
      algorithm ttyioctl(terminal, request)
          if the request only asks
              copy the answer to the process                 @report
          else
              keep a background job out (ttyaccess)
              make the change                                @change
    `,
  },
  function* (trace, terminal: Terminal, request: number, memory: UserMemory, argument: number): Steps<number | Errno> {
    if (trace?.enter({ request })) yield;
    const answer = answerTo(terminal, request);
    if (answer) {
      if (trace?.at('report')) yield;
      return failed(answer) ? answer : ((yield* memory.copyOut(argument, answer)) ?? 0);
    }
    const guarded = GUARDED.includes(request) && isInBackground(terminal);
    const refusal = guarded ? yield* ttyaccess(terminal, SIG.SIGTTOU) : undefined;
    if (refusal) return refusal;
    if (trace?.at('change')) yield;
    return (yield* change(terminal, request, memory, argument)) ?? 0;
  },
);

function answerTo(
  { modes, window, session, foreground, processes }: Terminal,
  request: number,
): Uint8Array | Errno | undefined {
  const isOurs = session === processes.caller.session;
  switch (request) {
    case REQUESTS.TCGETS:
      return encodeStruct(TERMIOS_STRUCT, modes);
    case REQUESTS.TIOCGWINSZ:
      return encodeStruct(WINSIZE, { ws_row: window.rows, ws_col: window.columns });
    case REQUESTS.TIOCGPGRP:
      return isOurs ? encodeScalars('pid_t', foreground) : E.ENOTTY;
    case REQUESTS.TIOCGSID:
      return isOurs ? encodeScalars('pid_t', session.id) : E.ENOTTY;
    default:
      return undefined;
  }
}

function* change(terminal: Terminal, request: number, memory: UserMemory, argument: number): Steps<Errno | undefined> {
  switch (request) {
    case TCSETS:
    case TCSETSW:
    case TCSETSF: {
      const bytes = yield* memory.copyIn(argument, TERMIOS_STRUCT.size);
      if (failed(bytes)) return bytes;
      if (request === TCSETSF) yield* terminal.discardInput();
      yield* terminal.setModes(decodeStruct(TERMIOS_STRUCT, bytes));
      return undefined;
    }
    case REQUESTS.TIOCSWINSZ: {
      const bytes = yield* memory.copyIn(argument, WINSIZE.size);
      if (failed(bytes)) return bytes;
      const { ws_row: rows, ws_col: columns } = decodeStruct(WINSIZE, bytes);
      yield* terminal.resize({ rows, columns });
      return undefined;
    }
    case TCFLSH:
      // Output is never held back here, so there is none to discard.
      if (argument > LINE_CONTROL.TCIOFLUSH) return E.EINVAL;
      if (argument !== LINE_CONTROL.TCOFLUSH) yield* terminal.discardInput();
      return undefined;
    case REQUESTS.TCXONC:
      if (argument > LINE_CONTROL.TCOON) return E.EINVAL;
      yield* terminal.stopOutput(argument === LINE_CONTROL.TCOOFF);
      return undefined;
    case TIOCSPGRP: {
      const bytes = yield* memory.copyIn(argument, 4);
      return failed(bytes) ? bytes : setForeground(terminal, decodeScalar('pid_t', bytes));
    }
    case REQUESTS.TIOCSCTTY:
      return acquire(terminal, argument === 1);
    case REQUESTS.TIOCNOTTY:
      return yield* disown(terminal);
    default:
      return E.ENOTTY;
  }
}

function setForeground(terminal: Terminal, group: number): Errno | undefined {
  const { processes, session } = terminal;
  if (group < 0) return E.EINVAL;
  if (session !== processes.caller.session) return E.ENOTTY;
  const members = processes.inGroup(group);
  if (!members.some((member) => member.session === session)) return members.length > 0 ? E.EPERM : E.ESRCH;
  terminal.foreground = group;
  return undefined;
}

function acquire(terminal: Terminal, steal: boolean): Errno | undefined {
  const { pid, session, group, credentials } = terminal.processes.caller;
  if (session.id === pid && session.terminal === terminal) return undefined;
  if (session.id !== pid || session.terminal || (terminal.session && !(steal && isRoot(credentials)))) return E.EPERM;
  session.acquire(terminal, group);
  return undefined;
}

/** A terminal belongs to a whole session here, so only its leader can give it up. */
function* disown(terminal: Terminal): Steps<Errno | undefined> {
  const { pid, session } = terminal.processes.caller;
  if (session !== terminal.session) return E.ENOTTY;
  if (session.id !== pid) return E.EPERM;
  session.releaseTerminal();
  yield* hangUp(terminal.processes, terminal.foreground);
  return undefined;
}
