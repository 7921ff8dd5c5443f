// Long work shows on a terminal as one line, which is rubbed out afterwards. A file or a pipe gets none of it.
import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { printable, toGuestText } from '../engine/disks';
import { LongWork } from '../host/progress';
import { STDERR } from './output';

const RUB_OUT = '\r\x1b[K';
/** A line that wrapped could not be rubbed out. */
const WIDTH = 79;

export function statusLine(): LongWork {
  const show = (text?: string): void => {
    const line = text === undefined ? '' : `bachpoint: ${printable(toGuestText(text))}`;
    if (isatty(STDERR)) writeSync(STDERR, RUB_OUT + (line.length > WIDTH ? `…${line.slice(1 - WIDTH)}` : line));
  };
  return new LongWork(() => performance.now(), show);
}
