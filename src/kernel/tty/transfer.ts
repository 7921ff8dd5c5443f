// Reading and writing a terminal.
import { E } from '../../abi/errors';
import { SIG } from '../../abi/signals';
import { KEYS, LOCAL_MODES } from '../../abi/termios';
import { bytesOfText, textOfBytes } from '../../abi/text';
import type { OpenFile } from '../fs/files/open-file';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { Timer } from '../sched/timer';
import { isInBackground, ttyaccess } from './foreground';
import type { Terminal } from './terminal';

/** VTIME counts tenths of a second. */
const VTIME_UNIT = 100_000;

export const ttyread = algorithm(
  {
    name: 'ttyread',
    summary: 'Reads from a terminal: a line at most in canonical mode, and otherwise as VMIN and VTIME say.',
    table: 'terminals',
    values: { count: integer, unread: integer },
    listing: `
      algorithm ttyread(terminal, count)
          repeat
              keep a background job out (ttyaccess)
              if a line is finished, or VMIN bytes have come
                  take up to count bytes                     @take
              if VTIME has run out, or both are 0
                  take what there is, perhaps nothing        @timeout
              sleep until a key comes, or VTIME runs out     @wait
    `,
    situations: {
      timeout: 'With VMIN 0, VTIME limits the whole read. Otherwise it limits the pause after each key.',
      wait: 'In canonical mode the user may still erase what has been typed, so none of it can be handed over yet.',
    },
  },
  function* (trace, terminal: Terminal, file: OpenFile, count: number) {
    const { scheduler } = terminal.processes;
    if (trace?.enter({ count })) yield;
    for (;;) {
      const refusal = isInBackground(terminal) ? yield* ttyaccess(terminal, SIG.SIGTTIN) : undefined;
      if (refusal) return refusal;
      const { unread, canonical, finished } = terminal;
      const { [KEYS.VMIN]: least, [KEYS.VTIME]: time } = terminal.modes.c_cc;
      const enough = canonical ? finished.length > 0 : unread >= Math.min(file.nonBlocking ? 1 : least || 1, count);
      const timer = canonical || enough ? undefined : timerFor(terminal, least, time);
      if (enough || terminal.hungUp || timer?.expired || (!canonical && least + time === 0)) {
        if (trace?.at(enough || terminal.hungUp ? 'take' : 'timeout', { unread })) yield;
        break;
      }
      if (file.nonBlocking) return E.EAGAIN;
      if (trace?.at('wait', { unread })) yield;
      const error = yield* sleep(
        scheduler,
        timer ? [terminal.readable, timer.expiry] : terminal.readable,
        Sleep.Reenterable,
      );
      if (error && (canonical || unread === 0)) return error;
      if (error) break;
    }
    const text = terminal.finished.shift() ?? '';
    if (text.length > count) terminal.finished.unshift(text.slice(count));
    yield* terminal.inputTaken();
    return bytesOfText(text.slice(0, count));
  },
);

/** With a VMIN, the timer starts at the first key and again at each one after it. */
function timerFor(
  { processes: { scheduler, caller }, unread }: Terminal,
  least: number,
  time: number,
): Timer | undefined {
  if (time === 0 || (least > 0 && unread === 0)) return undefined;
  if (caller.timer && caller.progress === unread) return caller.timer;
  caller.timer?.cancel();
  caller.progress = unread;
  return (caller.timer = new Timer(scheduler, scheduler.clock.now + time * VTIME_UNIT));
}

export const ttywrite = algorithm(
  {
    name: 'ttywrite',
    summary: 'Writes to a terminal, turning each newline into a carriage return and a newline on the way.',
    table: 'terminals',
    values: { count: integer },
    listing: `
      algorithm ttywrite(terminal, bytes)
          with TOSTOP, keep a background job out (ttyaccess)
          while bytes are left
              if the output is stopped, or there is no room
                  sleep until that changes                   @wait
              else
                  process what fits, and show it             @show
    `,
    situations: { wait: 'The user has typed Ctrl-S, or whoever reads the other side has fallen behind.' },
  },
  function* (trace, terminal: Terminal, file: OpenFile, bytes: Uint8Array) {
    const { scheduler, caller } = terminal.processes;
    if (trace?.enter({ count: bytes.length })) yield;
    const guarded = terminal.modes.c_lflag & LOCAL_MODES.TOSTOP && isInBackground(terminal);
    let error = guarded ? yield* ttyaccess(terminal, SIG.SIGTTOU) : undefined;
    while (!error && caller.progress < bytes.length) {
      const room = terminal.outputRoom;
      if (room < 0) {
        error = E.EIO;
      } else if (terminal.outputStopped || room === 0) {
        if (trace?.at('wait')) yield;
        error = file.nonBlocking ? E.EAGAIN : yield* sleep(scheduler, terminal.writable, Sleep.Reenterable);
      } else {
        if (trace?.at('show')) yield;
        const start = caller.progress;
        caller.progress = Math.min(bytes.length, start + room);
        yield* terminal.show(textOfBytes(bytes, start, caller.progress));
      }
    }
    return caller.progress || (error ?? 0);
  },
);
