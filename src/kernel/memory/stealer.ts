// The page stealer: a daemon that is started when memory first runs short, and sleeps whenever enough is free.
import { SIG } from '../../abi/signals';
import { Context } from '../../hardware/cpu';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Probe, Steps } from '../observe/probe';
import { Process, type KernelProgram } from '../process/process';
import { FIRST_DAEMON_PID, type ProcessTable } from '../process/process-table';
import { psignal } from '../process/psignal';
import { FROM_KERNEL } from '../process/signal-state';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import { sleep, wakeup } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { AddressSpace } from './address-space';
import type { Pager, Reclaimer } from './pager';
import { vhand } from './vhand';

export class PageStealer implements KernelProgram, Reclaimer, Waitable {
  readonly probe: Probe;
  /** The memory of the process that it last killed. */
  condemned: AddressSpace | undefined = undefined;
  private daemon: Process | undefined = undefined;
  private wanted = false;
  private readonly shortage = new SleepEvent(this);
  private readonly finished = new SleepEvent(this);

  constructor(readonly processes: ProcessTable) {
    this.probe = processes.probe;
  }

  get hasKilledCaller(): boolean {
    return this.processes.caller.space === this.condemned;
  }

  *wake(): Steps {
    this.wanted = true;
    this.daemon ??= this.start();
    if (this.shortage.awaited) yield* wakeup(this.processes.scheduler, this.shortage);
  }

  *main({ space: { pager } }: Process): Steps {
    const { scheduler } = this.processes;
    for (;;) {
      while (!this.wanted) yield* sleep(scheduler, this.shortage, Sleep.Reenterable);
      this.wanted = false;
      const hasStolen = yield* vhand(pager, this.longestStalled());
      if (!hasStolen && pager.frames.available === 0 && pager.relieved.awaited) yield* oomkill(this, pager);
      if (this.finished.awaited) yield* wakeup(scheduler, this.finished);
    }
  }

  /** For shutdown. */
  *awaitRest(): Steps {
    while (this.daemon && !this.shortage.awaited) yield* sleep(this.processes.scheduler, this.finished);
  }

  describeWait(event: SleepEvent): Wait {
    return { what: event === this.shortage ? 'memory to run short' : 'the page stealer' };
  }

  private start(): Process {
    const { processes } = this;
    const { init } = processes;
    let pid = FIRST_DAEMON_PID;
    while (processes.get(pid)) pid++;
    const image = { programId: '', space: new AddressSpace(init.space.pager), context: new Context() };
    const daemon = new Process(processes, pid, 'vhand', image, init);
    daemon.kernelProgram = this;
    processes.add(daemon, undefined);
    processes.scheduler.makeReady(daemon);
    return daemon;
  }

  private longestStalled(): AddressSpace | undefined {
    const since = ({ space }: Process): number => space.stall?.since ?? 0;
    return this.processes.all
      .filter(({ space, usage }) => space.stall?.instructions === usage.user)
      .filter((process) => process.isLiveGuest && process.state !== 'stopped')
      .sort((a, b) => since(a) - since(b))
      .at(0)?.space;
  }
}

export const oomkill = algorithm(
  {
    name: 'oomkill',
    summary: 'The last resort, when a process waits for a frame and nothing can be stolen.',
    table: 'memory',
    values: { victim: integer, pages: integer },
    listing: `
      algorithm oomkill()
          if a page is on its way in, or a victim is dying
              do nothing: there will soon be more to take    @wait
          else
              choose the process with the most pages         @kill
              send it SIGKILL (psignal), and say why
              wake the processes that wait for frames
    `,
    situations: {
      wait: 'A frame that is being read into can be stolen soon, and a killed process is about to free its own.',
      kill: 'Memory is promised when it is mapped, but taken only when it is touched, so there can be too little.',
    },
  },
  function* (trace, stealer: PageStealer, pager: Pager) {
    const { processes } = stealer;
    if (trace?.enter()) yield;
    const isDying = stealer.condemned !== undefined && pager.spaces.has(stealer.condemned);
    const [largest] = processes.all
      .filter(({ space, isLiveGuest }) => isLiveGuest && pager.spaces.has(space))
      .sort((a, b) => b.space.pagesHeld - a.space.pagesHeld);
    if (pager.arriving > 0 || isDying || !largest) {
      if (trace?.at('wait')) yield;
      return;
    }

    const { pagesHeld } = largest.space;
    if (trace?.at('kill', { victim: largest.pid, pages: pagesHeld })) yield;
    const reason =
      `out of memory: all ${pager.frames.memory.frames} pages of memory and ${pager.swap.slots} of swap are in use, ` +
      `and it had the most, ${pagesHeld} (the settings "memory" and "swap" raise them)`;
    stealer.condemned = largest.space;
    // The child of a vfork has the same memory.
    const victims = processes.all.filter(({ space }) => space === largest.space);
    for (const victim of victims) yield* psignal(processes, victim, SIG.SIGKILL, { ...FROM_KERNEL, reason });
    yield* pager.relieve();
  },
);
