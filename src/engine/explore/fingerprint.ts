// Tells when two runs have come to the same state, so that only one of them need go on.
//
// What programs mostly share is looked at directly: memory, semaphores, pipes, output, and who sleeps. The rest of the
// kernel is known by its history: a digest of each move that has changed it, with all that the move had to go by.
// Virtual time is left out, but for the milliseconds that a sleeper has left.
import { SIG } from '../../abi/signals';
import { BlockDevice } from '../../kernel/block/device';
import { getblk } from '../../kernel/block/getblk';
import { Pipe } from '../../kernel/ipc/pipe';
import type { Kernel } from '../../kernel/kernel';
import type { Frame } from '../../kernel/observe/probe';
import { Process } from '../../kernel/process/process';
import { psignal } from '../../kernel/process/psignal';
import { Sleep } from '../../kernel/sched/task';
import { Digest } from './digest';
import { sharedMemoryOf } from './memory';
import { OPENING_CALLS, Reach, reachOf, reachOfFile, seenPipeOf } from './reach';
import type { Decision, Option, Stage } from './stage';
import type { Observer } from './trial';

interface Move {
  readonly name: string;
  readonly process?: Process;
  readonly call?: string;
  /** The state in which it began. */
  readonly from: number;
  reach: Reach;
}

/** What is known of a process as of its last move. */
interface Standing {
  readonly memory: number;
  readonly history: number;
}

export class Fingerprint implements Observer {
  private state = 0;
  private move: Move | undefined;
  private readonly standings = new Map<number, Standing>();
  private shared = 0;
  private filesHistory = 0;
  private wholeHistory = 0;
  private readonly output = { stdout: new Digest(), stderr: new Digest() };

  constructor(
    private readonly kernel: Kernel,
    private readonly stage: Stage,
  ) {}

  /** Takes in the move that has led to a decision. */
  arrive({ occasion }: Decision): void {
    if (this.move) this.finish(this.move, occasion);
    this.move = undefined;
    this.state = this.digest();
  }

  /** Names the present state together with a move from it. */
  edgeOf({ name }: Option): number {
    return new Digest().numbers(this.state).text(name).value;
  }

  leave({ name, mover }: Option): void {
    const { kernel, state: from } = this;
    if (mover instanceof Process) {
      const call = this.stage.calls.get(mover.pid);
      this.move = { name, from, process: mover, call, reach: reachOf(kernel, mover, call) };
      return;
    }
    const endsSleep = kernel.processes.all.some(({ timer, kernelProgram }) => timer === mover && !kernelProgram);
    const reach = mover instanceof BlockDevice ? Reach.Files : endsSleep ? Reach.Seen : Reach.Everything;
    this.move = { name, from, reach };
  }

  /** A move may reach further than its call would say: by a page fault, or a signal. */
  reached({ mark, values }: Frame): boolean {
    const { move } = this;
    if (move && mark === getblk.routine.entry) move.reach = Math.max(move.reach, Reach.Files);
    if (move && mark === psignal.routine.entry && !(move.call === 'exit' && values.signal === SIG.SIGCHLD.number)) {
      move.reach = Reach.Everything;
    }
    return false;
  }

  wrote(stream: 'stdout' | 'stderr', text: string): void {
    this.output[stream].text(text);
  }

  private finish(move: Move, occasion: Decision['occasion']): void {
    const { name, process, from } = move;
    const guests = this.kernel.processes.all.filter(({ isLiveGuest }) => isLiveGuest);
    const before = process && this.standings.get(process.pid);
    const memory = process?.isLiveGuest ? this.stage.memoryOf(process) : 0;
    const shared = sharedMemoryOf(guests);
    const reach = memory === undefined || shared === undefined ? Reach.Everything : this.finalReachOf(move);

    const cause = new Digest().text(name).numbers(before?.memory ?? 0, before?.history ?? 0, memory ?? 0, this.shared);
    if (reach === Reach.Everything) this.wholeHistory = cause.numbers(from).value;
    if (reach === Reach.Files) this.filesHistory = cause.numbers(this.filesHistory).value;
    const history = reach === Reach.Seen ? (before?.history ?? 0) : cause.value;
    this.shared = shared ?? 0;
    if (!process) return;
    const place = new Digest().numbers(memory ?? 0, process.progress).text(occasion).value;
    this.standings.set(process.pid, { memory: place, history });
    for (const { pid } of guests) if (!this.standings.has(pid)) this.standings.set(pid, { memory: 0, history });
  }

  private finalReachOf({ process, call = '', reach }: Move): Reach {
    if (!process) return reach;
    const { state, manner, descriptors } = process;
    const hasDied = (state === 'zombie' || process.exiting) && call !== 'exit';
    const waitsUnseen = state === 'sleeping' && (manner === Sleep.Firm ? reach < Reach.Files : OPENING_CALLS.has(call));
    if (hasDied || waitsUnseen) return Reach.Everything;
    if (!OPENING_CALLS.has(call)) return reach;
    // It does no harm that this may be a file which was open before.
    return Math.max(
      reach,
      ...descriptors
        .entries()
        .map(({ file }) => (file.count > 1 || file.channel?.nameless ? reach : reachOfFile(this.kernel, file))),
    );
  }

  private digest(): number {
    const { processes, files, ipc } = this.kernel;
    const { stdout, stderr } = this.output;
    const digest = new Digest();
    digest.numbers(this.wholeHistory, this.filesHistory, this.shared, stdout.value, stderr.value, processes.lastPid);
    for (const process of processes.all) this.addProcess(digest, process);
    for (const file of files.entries) {
      const [pipe, bytes] = [file.channel, seenPipeOf(file)];
      if (!bytes || !(pipe instanceof Pipe)) continue;
      digest.word(pipe.inode.ino).word(file.flags).word(bytes.length);
      if (file.readable || pipe.readers.size === 0) for (const byte of bytes.contents) digest.word(byte);
    }
    for (const { values, lastPids, adjustments, waiters } of ipc.sets.all) {
      digest.numbers(...values, ...lastPids, ...waiters.all.map(({ process }) => process.pid), -1);
      const owed = [...adjustments].flatMap(([{ pid }, each]) =>
        [...each].filter(([, by]) => by !== 0).map((debt) => `${pid} ${debt.join()};`),
      );
      digest.text(owed.sort().join());
    }
    return digest.value;
  }

  private addProcess(digest: Digest, process: Process): void {
    const { pid, state, status, parent, timer } = process;
    digest.word(pid).text(state === 'running' ? 'ready' : state);
    if (process.kernelProgram) return;
    digest.word(parent?.pid ?? 0).word(status ?? -1);
    if (state === 'zombie') return;
    const { memory = 0, history = 0 } = this.standings.get(pid) ?? {};
    const left = timer && !timer.expired ? Math.round((timer.due - this.kernel.scheduler.clock.now) / 1000) : -1;
    digest
      .numbers(memory, history, left)
      .word(Number(timer?.expired))
      .word(Number(this.stage.spins.has(pid)));
  }
}
