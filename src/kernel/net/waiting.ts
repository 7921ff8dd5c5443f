// Sleeping on a socket, for no longer than SO_RCVTIMEO or SO_SNDTIMEO allows.
import type { Errno } from '../../abi/errors';
import type { Steps } from '../observe/probe';
import type { SleepEvent } from '../sched/event';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { Timer } from '../sched/timer';
import type { Socket } from './socket';

export function mayWait({ network }: Socket, nonBlocking: boolean): boolean {
  return !nonBlocking && !network.scheduler.caller.timer?.expired;
}

/** The timeout runs from the first sleep of the present system call. */
export function sleepOn(socket: Socket, event: SleepEvent, manner = Sleep.Reenterable): Steps<Errno | undefined> {
  const { scheduler } = socket.network;
  const timeout = event === socket.input ? socket.options.SO_RCVTIMEO : socket.options.SO_SNDTIMEO;
  if (timeout === 0) return sleep(scheduler, event, manner);
  const timer = (scheduler.caller.timer ??= new Timer(scheduler, scheduler.clock.now + timeout));
  return sleep(scheduler, [event, timer.expiry], manner);
}
