// The places at which the power can be cut: after each disk write of the plain run, and of the shutdown that ends it.
import { deepCopy } from '../../hardware/copyable';
import { bdwrite, bwrite } from '../../kernel/block/bwrite';
import { BlockDevice } from '../../kernel/block/device';
import type { BootDisk } from '../../kernel/boot';
import type { Frame } from '../../kernel/observe/probe';
import type { Point } from './schedule';
import type { Decision } from './stage';
import { Trial, type Place, type Subject } from './trial';

/** Who is responsible for a write. */
export interface Writer {
  readonly by: string;
  readonly place?: Place;
}

export interface CrashPoint extends Writer {
  /** From 1. */
  readonly write: number;
  readonly point: Point;
  /** Only if they were wanted. */
  readonly disks?: readonly BootDisk[];
  /** All that the program can have printed while the disks are like this. */
  readonly stdout: string;
}

/** Returns the run, once it has ended. */
export function* crashPointsOf(subject: Subject, wants: (write: number) => boolean): Generator<CrashPoint, Trial> {
  const { disks } = subject.booted.plan;
  const points: (Omit<CrashPoint, 'stdout'> & { stdout?: string })[] = [];
  const writers = new Writers((pid) => ({ by: trial.describe(pid), place: trial.placeOf(pid) }));
  let writes = 0;
  let block = '';

  function decided({ point }: Decision, chosen?: Decision['options'][number]): void {
    if (point.does.startsWith('writes') && disks.some(({ unit }) => point.who === `disk ${unit}`)) {
      if (points.length > 0) points[points.length - 1].stdout = trial.written.stdout;
      const copyOf = (disk: BootDisk): BootDisk => ({
        ...disk,
        storage: deepCopy(trial.machine.storageOf(disk.unit) ?? disk.storage),
      });
      const { by, place } = writers.of(block, trial.machine.isShuttingDown);
      points.push({ write: ++writes, point, by, place, disks: wants(writes) ? disks.map(copyOf) : undefined });
    }
    const device = chosen?.mover;
    if (device instanceof BlockDevice) block = nameOfBlock(device.dev, device.queue.active?.buffers[0].block);
  }

  const trial: Trial = new Trial(subject, [], { decided });
  trial.observer = writers;
  while (trial.advance()) yield* points.splice(0, points.length - 1) as CrashPoint[];
  if (trial.output) trial.machine.shutDown();
  yield* points.map((point) => ({ ...point, stdout: point.stdout ?? trial.written.stdout }));
  return trial;
}

/** Knows who last changed each block. */
class Writers {
  private readonly byBlock = new Map<string, Writer & { isDelayed: boolean }>();

  constructor(private readonly writerOf: (pid: number) => Writer) {}

  of(block: string, isShuttingDown: boolean): Writer {
    const { by, place } = this.byBlock.get(block) ?? { by: isShuttingDown ? 'the shutdown' : 'a raw write' };
    this.byBlock.delete(block);
    return { by: `${by}: ${block}`, place };
  }

  reached(frame: Frame): boolean {
    const { mark, values, pid } = frame;
    const isDelayed = mark === bdwrite.routine.entry;
    if (!isDelayed && mark !== bwrite.routine.entry) return false;
    const block = nameOfBlock(values.dev, values.block);
    const call = outermostOf(frame).routine.name;
    // Whoever sends a delayed write on its way has not made it.
    if (!isDelayed && this.byBlock.get(block)?.isDelayed && isFlushing(frame)) return false;
    const { by, place } = this.writerOf(pid);
    this.byBlock.set(block, { by: `${by}, in ${call}${isDelayed ? ' (a delayed write)' : ''}`, place, isDelayed });
    return false;
  }
}

function nameOfBlock(dev: unknown, block: unknown): string {
  return `block ${String(block)} of disk ${String(dev)}`;
}

function outermostOf(frame: Frame): Frame {
  return frame.caller ? outermostOf(frame.caller) : frame;
}

function isFlushing({ routine, caller }: Frame): boolean {
  return (
    /^(getblk|bflush|bdflush|update|f?sync|fdatasync)$/.test(routine.name) ||
    (caller !== undefined && isFlushing(caller))
  );
}
