// Tells when two runs have come to the same state: they have made the same moves, in orders that differ only where the
// order cannot matter. Each move is named by a digest of the earlier moves that it depends on.
import { BlockDevice } from '../../kernel/block/device';
import type { Kernel } from '../../kernel/kernel';
import { Process } from '../../kernel/process/process';
import { HostOutput } from '../../kernel/tty/streams';
import { digestOf } from './digest';
import type { Option, Stage } from './stage';

/** What a move touches that another can see. In doubt, everything. */
export type Footprint = 'nothing' | 'output' | 'files' | 'everything';

const PRIVATE_CALLS = ['getpid', 'getuid', 'geteuid', 'getgid', 'getegid', 'umask'];
/** These wake sleepers, but change no process. Pipes count as files, since they too go through the cache. */
const FILE_CALLS = ['link', 'mkdir', 'rename', 'rmdir', 'sync', 'unlink'];
/** What these touch depends on their descriptor. */
const DESCRIPTOR_CALLS = ['close', 'fsync', 'lseek', 'pread', 'pwrite', 'read', 'readv', 'write', 'writev'];

/** Of the move that would take a process to its next decision, or of an interrupt. */
export function footprintOf({ mover }: Option, kernel: Kernel, stage: Stage): Footprint {
  if (isEntangled(kernel)) return 'everything';
  if (!(mover instanceof Process)) return mover instanceof BlockDevice ? 'files' : 'everything';
  if (mover.kernelProgram || mover.signalled) return 'everything';
  const call = stage.calls.get(mover.pid);
  if (call === undefined || PRIVATE_CALLS.includes(call)) return 'nothing';
  if (!DESCRIPTOR_CALLS.includes(call)) return FILE_CALLS.includes(call) ? 'files' : 'everything';
  const file = mover.descriptors.get(mover.context.argumentLow(0));
  if (file?.channel instanceof HostOutput && call.startsWith('write')) return 'output';
  // A terminal can send signals, and /proc shows what every process is doing.
  const isPlain = file && !file.inode.isDevice && file.inode.fs !== kernel.anonymous && file.inode.fs.type !== 'proc';
  return isPlain ? 'files' : 'everything';
}

/** A handler, a timer, a page that is read on demand or one that is shared lets any move affect any other. */
function isEntangled({ scheduler, processes }: Kernel): boolean {
  return (
    scheduler.clock.pending.some(({ interrupt }) => interrupt.source === 'timer') ||
    processes.all.some(
      (process) =>
        process.isLiveGuest &&
        (process.signals.actions.size > 0 ||
          process.executable !== undefined ||
          process.borrowsSpace ||
          process.space.regions.some(({ shared }) => shared)),
    )
  );
}

export class History {
  /** The latest move of each mover, and the latest of each footprint. */
  private readonly latest = new Map<string, number>();
  /** A digest of the latest moves of all the movers, in no order. */
  private state = 0;

  /** Names the state that a move would lead to. Who moved last is part of it, since going on costs no preemption. */
  after(name: string, footprint: Footprint): number {
    return digestOf(`${name} ${this.stateAfter(name, this.moveOf(name, footprint))}`);
  }

  add(name: string, footprint: Footprint): void {
    const move = this.moveOf(name, footprint);
    this.state = this.stateAfter(name, move);
    this.latest.set(name, move).set(footprint, move);
  }

  private moveOf(name: string, footprint: Footprint): number {
    const { latest } = this;
    const shared = footprint === 'everything' ? this.state : footprint === 'nothing' ? 0 : latest.get(footprint);
    return digestOf(`${name} ${footprint} ${latest.get(name)} ${latest.get('everything')} ${shared}`);
  }

  private stateAfter(name: string, move: number): number {
    return Number(BigInt(this.state) ^ BigInt(this.latest.get(name) ?? 0) ^ BigInt(move));
  }
}
