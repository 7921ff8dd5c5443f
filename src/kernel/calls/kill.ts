// Sending signals.
import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar } from '../../abi/layout';
import { SIGNAL_CODES } from '../../abi/process-constants';
import { SIG, signalNumbered } from '../../abi/signals';
import { toHostText } from '../../abi/text';
import { isRoot } from '../fs/permissions';
import type { Process } from '../process/process';
import type { ProcessTable } from '../process/process-table';
import { MAX_QUEUED, psignal } from '../process/psignal';
import { setOf, type Origin } from '../process/signal-state';
import { systemCall } from './system-call';

const EVERYONE = -1;

export const kill = systemCall(
  'kill',
  {
    table: 'processes',
    listing: `
      find the process, the group, or with -1 all the others
      for each that the sender may signal: root may any
          post the signal, unless it is 0 (psignal)        @post
    `,
  },
  function* (trace, { processes }, sender, { target, signal: number }) {
    const receivers = receiversOf(processes, sender, target, number);
    if (failed(receivers)) return receivers;
    const signal = signalNumbered(number);
    for (const receiver of receivers) {
      if (trace?.at('post')) yield;
      if (signal) yield* psignal(processes, receiver, signal, originOf(sender, SIGNAL_CODES.SI_USER));
    }
    return 0;
  },
);

export const sigqueue = systemCall(
  'sigqueue',
  {
    table: 'processes',
    listing: `
      find the process, and check that it may be signalled
      post the signal with its value (psignal)             @post
    `,
  },
  function* (trace, { processes }, sender, { target, signal: number, value: address }) {
    const bytes = yield* sender.space.copyIn(address, 8);
    if (failed(bytes)) return bytes;
    const receivers = target > 0 ? receiversOf(processes, sender, target, number) : E.ESRCH;
    if (failed(receivers)) return receivers;
    if (receivers[0].signals.pending.length >= MAX_QUEUED) return E.EAGAIN;
    if (trace?.at('post')) yield;
    const signal = signalNumbered(number);
    const value = [decodeScalar('int', bytes), decodeScalar('int', bytes, 4)];
    if (signal) yield* psignal(processes, receivers[0], signal, { ...originOf(sender, SIGNAL_CODES.SI_QUEUE), value });
    return 0;
  },
);

export const abort = systemCall(
  'abort',
  {
    table: 'processes',
    listing: `
      unblock SIGABRT, and post it with libc's reason (psignal) @post
    `,
  },
  function* (trace, { processes }, process, { reason }) {
    if (trace?.at('post')) yield;
    process.signals.blocked &= ~setOf(SIG.SIGABRT);
    yield* psignal(processes, process, SIG.SIGABRT, {
      ...originOf(process, SIGNAL_CODES.SI_USER),
      reason: toHostText(reason),
    });
  },
);

function originOf({ pid, credentials }: Process, code: number): Origin {
  return { code, pid, uid: credentials.uid };
}

function receiversOf(processes: ProcessTable, sender: Process, target: number, signal: number): Process[] | Errno {
  const addressed = addressedBy(processes, sender, target);
  if (addressed.length === 0) return E.ESRCH;
  if (signal !== 0 && !signalNumbered(signal)) return E.EINVAL;
  const allowed = addressed.filter((receiver) => maySignal(sender, receiver, signal));
  return allowed.length > 0 ? allowed : E.EPERM;
}

function addressedBy(processes: ProcessTable, sender: Process, target: number): Process[] {
  if (target === EVERYONE) return processes.all.filter((process) => !process.kernelProgram && process !== sender);
  return target > 0 ? [processes.get(target) ?? []].flat() : processes.inGroup(-target || sender.group);
}

/** A shell must be able to continue a job that has since become another user's. */
function maySignal({ credentials, session }: Process, receiver: Process, signal: number): boolean {
  const { uid, suid } = receiver.credentials;
  const sameUser = [credentials.uid, credentials.euid].some((id) => id === uid || id === suid);
  return isRoot(credentials) || sameUser || (signal === SIG.SIGCONT.number && session === receiver.session);
}
