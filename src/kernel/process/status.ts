// The status that wait reports, as Linux packs it.
import { SIGNAL_CODES } from '../../abi/process-constants';
import { SIG, type Signal } from '../../abi/signals';
import type { Process } from './process';
import type { Origin } from './signal-state';

const SIGNAL_BITS = 0x7f;
const CORE_DUMPED = 0x80;

export const CONTINUED = 0xffff;
export const exited = (code: number): number => (code & 0xff) << 8;
export const killedBy = ({ number }: Signal, dumped: boolean): number => number | (dumped ? CORE_DUMPED : 0);
export const stoppedBy = ({ number }: Signal): number => (number << 8) | SIGNAL_BITS;

/** The same news, as SIGCHLD and waitid give it. */
export function changeOf({ pid, credentials: { uid } }: Process, status: number): Origin {
  const change = (code: number, detail: number): Origin => ({ code, pid, uid, value: [detail] });
  const signal = status & SIGNAL_BITS;
  if (status === CONTINUED) return change(SIGNAL_CODES.CLD_CONTINUED, SIG.SIGCONT.number);
  if (signal === SIGNAL_BITS) return change(SIGNAL_CODES.CLD_STOPPED, status >> 8);
  if (signal === 0) return change(SIGNAL_CODES.CLD_EXITED, status >> 8);
  return change(status & CORE_DUMPED ? SIGNAL_CODES.CLD_DUMPED : SIGNAL_CODES.CLD_KILLED, signal);
}
