// The life of a process.
import { WAIT } from '../../abi/constants';
import { E, failed } from '../../abi/errors';
import { encodeScalars } from '../../abi/layout';
import { SIG, signalNumbered } from '../../abi/signals';
import { toHostText } from '../../abi/text';
import { isRoot } from '../fs/permissions';
import type { Kernel } from '../kernel';
import type { Trace } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { Process } from '../process/process';
import { psignal } from '../process/signals';
import { terminate } from '../process/terminate';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { systemCall, type Arguments, type Outcome } from './system-call';

export const fork = systemCall(
  'fork',
  {
    table: 'processes',
    values: { child: integer },
    listing: `
      take a process table entry and a new pid
      share the memory with the child, copy-on-write       @copy
      count it on the current and root directories
      copy the descriptors; count it on each open file
      make fork return 0 in it; put it on the run queue    @ready
      return its pid                                       @return
    `,
  },
  function* (trace, { processes, scheduler }, parent) {
    if (processes.full) return E.EAGAIN;
    const pid = processes.nextPid();
    if (trace?.at('copy', { child: pid })) yield;
    const image = { programId: parent.programId, space: parent.space.fork(), context: parent.context.copy() };
    const child = new Process(pid, parent.name, image, parent);
    child.descriptors = parent.descriptors.share();
    processes.add(child, parent);
    if (trace?.at('ready')) yield;
    child.context.setResult(0);
    scheduler.makeReady(child);
    if (trace?.at('return')) yield;
    return pid;
  },
);

export const spawn = systemCall(
  'spawn',
  {
    table: 'processes',
    listing: `
      make a child (fork)                                  @fork
      give it the name of its block                        @name
    `,
  },
  function* (trace, kernel, process, { name }) {
    if (trace?.at('fork')) yield;
    const pid = yield* fork.run(kernel, process, {});
    const child = failed(pid) ? undefined : kernel.processes.get(pid);
    if (child && trace?.at('name')) yield;
    if (child) child.name = name;
    return pid;
  },
);

export const exit = systemCall(
  'exit',
  {
    table: 'processes',
    listing: `
      end the process, keeping its status (terminate)      @end
    `,
  },
  function* (trace, { processes }, process, { status }) {
    if (trace?.at('end')) yield;
    yield* terminate(processes, process, (status & 0xff) << 8);
  },
);

const WAITING = {
  table: 'processes',
  values: { child: integer },
  listing: `
    repeat
        look among the children that are asked for       @look
        if there is none, fail with ECHILD
        if one is a zombie
            free its entry; return its pid and status    @zombie
        if told not to wait, return 0
        sleep until a child ends                         @sleep
  `,
  situations: {
    zombie: 'The child has ended, and has kept its entry only so that its status could be collected here.',
    sleep: 'The children are all still running.',
  },
} as const;

const ANY_CHILD = -1;
const WAIT_OPTIONS = WAIT.WNOHANG | WAIT.WUNTRACED | WAIT.WCONTINUED;

export const waitpid = systemCall('waitpid', WAITING, awaitChild);

export const wait = systemCall('wait', WAITING, (trace, kernel, process, { status }) =>
  awaitChild(trace, kernel, process, { child: ANY_CHILD, status, options: 0 }),
);

function* awaitChild(
  trace: Trace<typeof WAITING.listing, typeof WAITING.values>,
  { processes, scheduler }: Kernel,
  process: Process,
  { child: pid, status, options }: Arguments<'waitpid'>,
): Steps<Outcome> {
  if (options & ~WAIT_OPTIONS) return E.EINVAL;
  for (;;) {
    if (trace?.at('look')) yield;
    const wanted = process.children.filter((child) => pid === ANY_CHILD || pid === 0 || child.pid === pid);
    if (wanted.length === 0) return E.ECHILD;
    const zombie = wanted.find((child) => child.state === 'zombie');
    if (zombie) {
      if (trace?.at('zombie', { child: zombie.pid })) yield;
      processes.reap(zombie);
      const error =
        status === 0 ? undefined : yield* process.space.copyOut(status, encodeScalars('int', zombie.status));
      return error ?? zombie.pid;
    }
    if (options & WAIT.WNOHANG) return 0;
    if (trace?.at('sleep')) yield;
    const error = yield* sleep(scheduler, process.childEnded, Sleep.Reenterable);
    if (error) return error;
  }
}

export const kill = systemCall(
  'kill',
  {
    table: 'processes',
    listing: `
      find the process; 0 means all, and -1 all others
      check that the sender is root, or has its user id
      post the signal (psignal)                            @post
    `,
  },
  function* (trace, { processes, notices }, sender, { target, signal: number }) {
    const signal = signalNumbered(number);
    if (signal?.action === 'stop') notices.hint('stop', `${signal.name} is refused: Bachpoint cannot stop a process.`);
    if ((number !== 0 && !signal) || signal?.action === 'stop') return E.EINVAL;
    const addressed = processes.all.filter((process) =>
      target > 0 ? process.pid === target : target >= -1 && process.isLiveGuest && (target === 0 || process !== sender),
    );
    const { credentials } = sender;
    const allowed = addressed.filter((process) => isRoot(credentials) || process.credentials.uid === credentials.euid);
    if (allowed.length === 0) return addressed.length === 0 ? E.ESRCH : E.EPERM;
    if (trace?.at('post')) yield;
    if (signal) for (const process of allowed) yield* psignal(processes, process, signal);
    return 0;
  },
);

export const abort = systemCall(
  'abort',
  {
    table: 'processes',
    listing: `
      post SIGABRT, with libc's reason (psignal)           @post
    `,
  },
  function* (trace, { processes }, process, { reason }) {
    if (trace?.at('post')) yield;
    yield* psignal(processes, process, SIG.SIGABRT, toHostText(reason));
  },
);

export const brk = systemCall(
  'brk',
  {
    table: 'processes',
    listing: `
      check that memory could hold the new heap
      move its end; pages come when they are touched       @move
    `,
  },
  function* (trace, _kernel, { space }, { end }) {
    if (trace?.at('move')) yield;
    return space.setBreak(end);
  },
);
