// Asking for a signal after some time.
import { E, failed } from '../../abi/errors';
import { decodeStruct, encodeStruct } from '../../abi/layout';
import { INTERVAL_TIMERS } from '../../abi/process-constants';
import { ITIMERVAL } from '../../abi/process-structs';
import { MICROSECONDS } from '../../hardware/clock';
import type { TimerSetting } from '../process/interval-timers';
import { systemCall } from './system-call';
import { LONGEST_WAIT, timevalOf } from './time';

const { ITIMER_REAL, ITIMER_PROF } = INTERVAL_TIMERS;

const SETTING = {
  table: 'processes',
  listing: `
    note what is left of the old timer
    replace it; when it expires, it will post its signal @set
  `,
} as const;

export const alarm = systemCall('alarm', SETTING, function* (trace, _kernel, { timers }, { seconds }) {
  const { value } = timers.get(ITIMER_REAL);
  if (trace?.at('set')) yield;
  timers.set(ITIMER_REAL, { value: Math.min(seconds * MICROSECONDS, LONGEST_WAIT), interval: 0 });
  return value === 0 ? 0 : Math.max(1, Math.round(value / MICROSECONDS));
});

export const setitimer = systemCall('setitimer', SETTING, function* (trace, _kernel, { timers, space }, args) {
  const { which, timer, before } = args;
  const bytes = timer === 0 ? new Uint8Array(ITIMERVAL.size) : yield* space.copyIn(timer, ITIMERVAL.size);
  if (failed(bytes)) return bytes;
  const { it_value, it_interval } = decodeStruct(ITIMERVAL, bytes);
  const times = [it_value, it_interval];
  const isSound = times.every(({ tv_sec, tv_usec }) => tv_sec >= 0 && tv_usec >= 0 && tv_usec < MICROSECONDS);
  if (which < ITIMER_REAL || which > ITIMER_PROF || !isSound) return E.EINVAL;
  const old = timers.get(which);
  if (trace?.at('set')) yield;
  const [value, interval] = times.map(({ tv_sec, tv_usec }) => Math.min(tv_sec * MICROSECONDS + tv_usec, LONGEST_WAIT));
  timers.set(which, { value, interval });
  return before === 0 ? 0 : yield* space.copyOut(before, encodeSetting(old));
});

export const getitimer = systemCall(
  'getitimer',
  {
    table: 'processes',
    listing: `
      copy what is left of the timer to the process        @copy
    `,
  },
  function* (trace, _kernel, { timers, space }, { which, timer }) {
    if (which < ITIMER_REAL || which > ITIMER_PROF) return E.EINVAL;
    if (trace?.at('copy')) yield;
    return yield* space.copyOut(timer, encodeSetting(timers.get(which)));
  },
);

function encodeSetting({ value, interval }: TimerSetting): Uint8Array {
  return encodeStruct(ITIMERVAL, { it_value: timevalOf(value), it_interval: timevalOf(interval) });
}
