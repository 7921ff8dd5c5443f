import { INPUT_MODES, LOCAL_MODES, OUTPUT_MODES } from '../../abi/termios';
import { quoted } from '../../abi/text';
import { anyOf, counted, guestText, integer, optional, truth, words } from '../observe/formats';
import type { Subsystem } from '../observe/subsystem';
import { table } from '../observe/table';
import { ttyioctl } from './control';
import type { TerminalDriver } from './drivers';
import { ttyaccess } from './foreground';
import { MAX_LINE, ttyinput } from './input';
import { ttyread, ttywrite } from './transfer';

type Subject = { ttys: TerminalDriver };

const terminalTable = table({
  name: 'terminals',
  title: 'Terminals',
  summary: 'The console and the pseudo-terminals, with their modes, their jobs and what has been typed.',
  columns: {
    name: [words, 'the terminal'],
    session: [optional(integer), 'the session that it controls'],
    foreground: [optional(integer), 'its foreground group'],
    input: [anyOf(INPUT_MODES), 'c_iflag'],
    output: [anyOf(OUTPUT_MODES), 'c_oflag'],
    local: [anyOf(LOCAL_MODES), 'c_lflag'],
    editing: [guestText, 'the line that is being typed'],
    unread: [integer, 'bytes that can be read'],
    stopped: [truth, 'whether its output is stopped'],
    rows: [integer, 'its height'],
    columns: [integer, 'its width'],
  },
  rows: ({ ttys }: Subject) =>
    ttys.all.map(({ title, rdev, session, foreground, modes, editing, unread, outputStopped, window, canonical }) => ({
      id: String(rdev),
      label: title,
      description: [
        canonical ? 'canonical' : 'not canonical',
        ...(session ? [`foreground ${foreground}`] : []),
        ...(unread > 0 ? [`${counted(unread, 'byte')} to read`] : []),
        ...(editing ? [`typing ${quoted(editing)}`] : []),
      ].join(', '),
      icon: 'terminal',
      cells: {
        ...{ name: title, session: session?.id ?? null, foreground: session ? foreground : null },
        ...{ input: modes.c_iflag, output: modes.c_oflag, local: modes.c_lflag },
        ...{ editing, unread, stopped: outputStopped, ...window },
      },
    })),
});

export const TERMINALS: Subsystem<Subject> = {
  name: 'terminals',
  title: 'Terminals',
  summary:
    'The line discipline edits and echoes a line in the kernel, turns some keys into signals for the foreground ' +
    'job, and stops a background job that wants the terminal. The console and the pseudo-terminals share it.',
  routines: [ttyinput, ttyread, ttywrite, ttyioctl, ttyaccess],
  tables: [terminalTable],
  invariants: [
    {
      rule: 'A terminal controls one session at most, and that session has it for its terminal.',
      violations: ({ ttys }) =>
        ttys.all.filter((each) => each.session && each.session.terminal !== each).map(({ title }) => title),
    },
    {
      rule: `Only a terminal in canonical mode has an unfinished line, and that is at most ${MAX_LINE} bytes long.`,
      violations: ({ ttys }) =>
        ttys.all
          .filter(({ editing, canonical }) => editing.length > (canonical ? MAX_LINE : 0))
          .map(({ title }) => title),
    },
  ],
};
