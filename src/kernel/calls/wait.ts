// Collecting news of children.
import { WAIT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { encodeScalars } from '../../abi/layout';
import { ID_TYPES } from '../../abi/process-constants';
import { SIGINFO } from '../../abi/process-structs';
import { SIG } from '../../abi/signals';
import type { Kernel } from '../kernel';
import type { Trace } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { Usage } from '../process/resources';
import { encodeInfo } from '../process/signal-state';
import { changeOf, CONTINUED } from '../process/status';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { encodeUsage } from './resources';
import { systemCall, type Arguments, type Outcome } from './system-call';

const WAITING = {
  table: 'processes',
  values: { child: integer },
  listing: `
    repeat
        look among the children that are asked for       @look
        if there is none, fail with ECHILD
        if one has news that is asked for
            take it; if it is a zombie, free its entry   @collect
            return its pid and its status
        if told not to wait, return 0
        sleep until a child ends, stops or continues     @sleep
  `,
  situations: {
    collect: 'A child that has ended keeps its entry, as a zombie, only so that its status can be collected here.',
    sleep: 'The children are all still running.',
  },
} as const;

type WaitTrace = Trace<typeof WAITING.listing, typeof WAITING.values>;

const ANY_CHILD = -1;
const WAITPID_OPTIONS = WAIT.WNOHANG | WAIT.WUNTRACED | WAIT.WCONTINUED;
const KINDS_OF_NEWS = WAIT.WEXITED | WAIT.WSTOPPED | WAIT.WCONTINUED;

export const wait4 = systemCall('wait4', WAITING, waitForStatus);

export const waitpid = systemCall('waitpid', WAITING, (trace, kernel, process, args) =>
  waitForStatus(trace, kernel, process, { ...args, usage: 0 }),
);

export const wait = systemCall('wait', WAITING, (trace, kernel, process, { status }) =>
  waitForStatus(trace, kernel, process, { child: ANY_CHILD, status, options: 0, usage: 0 }),
);

export const waitid = systemCall('waitid', WAITING, function* (trace, kernel, process, { type, id, info, options }) {
  const isSound = (options & KINDS_OF_NEWS) !== 0 && (options & ~(KINDS_OF_NEWS | WAIT.WNOHANG | WAIT.WNOWAIT)) === 0;
  if (!isSound || type < ID_TYPES.P_ALL || type > ID_TYPES.P_PGID || (type === ID_TYPES.P_PID && id === 0))
    return E.EINVAL;
  const wanted = (child: Process): boolean =>
    type === ID_TYPES.P_ALL || (type === ID_TYPES.P_PID ? child.pid === id : child.group === (id || process.group));
  const news = yield* awaitNews(trace, kernel, process, wanted, options);
  if (failed(news)) return news;
  const bytes = news
    ? encodeInfo({ signal: SIG.SIGCHLD, origin: changeOf(news.child, news.status) })
    : new Uint8Array(SIGINFO.size);
  return info === 0 ? 0 : yield* process.space.copyOut(info, bytes);
});

function* waitForStatus(trace: WaitTrace, kernel: Kernel, process: Process, args: Arguments<'wait4'>): Steps<Outcome> {
  const { child: pid, status, options, usage } = args;
  if (options & ~WAITPID_OPTIONS) return E.EINVAL;
  const wanted = (child: Process): boolean =>
    pid === ANY_CHILD || (pid > 0 ? child.pid === pid : child.group === (-pid || process.group));
  const news = yield* awaitNews(trace, kernel, process, wanted, options | WAIT.WEXITED);
  if (!news || failed(news)) return news;
  const { space } = process;
  const { child } = news;
  let error = status === 0 ? undefined : yield* space.copyOut(status, encodeScalars('int', news.status));
  if (usage !== 0)
    error ??= yield* space.copyOut(usage, encodeUsage(new Usage().add(child.used).add(child.childUsage)));
  return error ?? child.pid;
}

/** Nothing if there is no news and it was told not to wait. */
function* awaitNews(
  trace: WaitTrace,
  { processes, scheduler }: Kernel,
  process: Process,
  wanted: (child: Process) => boolean,
  options: number,
): Steps<{ child: Process; status: number } | Errno | undefined> {
  for (;;) {
    if (trace?.at('look')) yield;
    if (!process.children.some(wanted)) return E.ECHILD;
    const child = process.children.find((child) => kindOfNews(child) & options && wanted(child));
    if (child?.status !== undefined) {
      const { status } = child;
      if (trace?.at('collect', { child: child.pid })) yield;
      if (options & WAIT.WNOWAIT) return { child, status };
      child.status = undefined;
      if (child.state === 'zombie') {
        process.childUsage.add(child.used).add(child.childUsage);
        processes.reap(child);
      }
      return { child, status };
    }
    if (options & WAIT.WNOHANG) return undefined;
    if (trace?.at('sleep')) yield;
    const error = yield* sleep(scheduler, process.childChanged, Sleep.Reenterable);
    if (error) return error;
  }
}

function kindOfNews({ status, state }: Process): number {
  if (status === undefined) return 0;
  return state === 'zombie' ? WAIT.WEXITED : status === CONTINUED ? WAIT.WCONTINUED : WAIT.WSTOPPED;
}
