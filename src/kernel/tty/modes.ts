// A terminal's termios, and what they do to the bytes on their way out.
import type { Fields } from '../../abi/layout';
import {
  CONTROL_MODES,
  INPUT_MODES,
  KEYS,
  LOCAL_MODES,
  OUTPUT_MODES,
  SPEEDS,
  type TERMIOS_STRUCT,
} from '../../abi/termios';

export type Termios = Readonly<Fields<(typeof TERMIOS_STRUCT)['members']>>;

const control = (letter: string): number => letter.charCodeAt(0) ^ 0x40;

const USUAL_KEYS: Readonly<Record<number, number>> = {
  ...{ [KEYS.VINTR]: control('C'), [KEYS.VQUIT]: control('\\'), [KEYS.VSUSP]: control('Z'), [KEYS.VEOF]: control('D') },
  ...{ [KEYS.VERASE]: control('?'), [KEYS.VKILL]: control('U'), [KEYS.VWERASE]: control('W') },
  ...{ [KEYS.VSTART]: control('Q'), [KEYS.VSTOP]: control('S'), [KEYS.VREPRINT]: control('R') },
  ...{ [KEYS.VDISCARD]: control('O'), [KEYS.VLNEXT]: control('V'), [KEYS.VMIN]: 1 },
};

const { ISIG, ICANON, ECHO, ECHOE, ECHOK, ECHOCTL, ECHOKE, IEXTEN } = LOCAL_MODES;

/** As a new pseudo-terminal has them on Linux. */
export const USUAL_MODES: Termios = Object.freeze({
  c_iflag: INPUT_MODES.ICRNL | INPUT_MODES.IXON,
  c_oflag: OUTPUT_MODES.OPOST | OUTPUT_MODES.ONLCR,
  c_cflag: SPEEDS.B38400 | CONTROL_MODES.CS8 | CONTROL_MODES.CREAD,
  c_lflag: ISIG | ICANON | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE | IEXTEN,
  c_line: 0,
  c_cc: Array.from({ length: KEYS.NCCS }, (_, place) => USUAL_KEYS[place] ?? 0),
  c_ispeed: SPEEDS.B38400,
  c_ospeed: SPEEDS.B38400,
});

const TAB_WIDTH = 8;

/** Whether a key is the one at this place in c_cc. A place that holds 0 is switched off. */
export function isKey({ c_cc }: Termios, place: number, key: string): boolean {
  return c_cc[place] !== 0 && c_cc[place] === key.charCodeAt(0);
}

function isControl(key: string): boolean {
  return key < ' ' || key === '\x7f';
}

export function isContinuation(key: string): boolean {
  return key >= '\x80' && key < '\xc0';
}

/** How a key is echoed: a control character as ^C. */
export function echoOf({ c_lflag }: Termios, key: string): string {
  const spelled = c_lflag & ECHOCTL && isControl(key) && key !== '\t' && key !== '\n';
  return spelled ? `^${String.fromCharCode(control(key))}` : key;
}

/** Where the cursor is after one more byte of output. */
export function columnAfter({ c_iflag }: Termios, column: number, byte: string): number {
  if (byte === '\t') return column + TAB_WIDTH - (column % TAB_WIDTH);
  if (byte === '\r') return 0;
  if (byte === '\b') return Math.max(0, column - 1);
  return isControl(byte) || (c_iflag & INPUT_MODES.IUTF8 && isContinuation(byte)) ? column : column + 1;
}

/** What goes to the screen for one byte, with OPOST. */
export function processed({ c_oflag }: Termios, column: number, byte: string): string {
  if (byte === '\n') return c_oflag & OUTPUT_MODES.ONLCR ? '\r\n' : byte;
  if (byte === '\r')
    return c_oflag & OUTPUT_MODES.ONOCR && column === 0 ? '' : c_oflag & OUTPUT_MODES.OCRNL ? '\n' : byte;
  if (byte === '\t' && (c_oflag & OUTPUT_MODES.TAB3) === OUTPUT_MODES.TAB3)
    return ' '.repeat(TAB_WIDTH - (column % TAB_WIDTH));
  return c_oflag & OUTPUT_MODES.OLCUC && byte >= 'a' && byte <= 'z' ? byte.toUpperCase() : byte;
}
