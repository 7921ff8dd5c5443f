// The snapshots of a run. They lie close together near the present and ever further apart away from it, so that a step
// back is quick and their number stays bounded.
import { PAGE_SIZE } from '../../../abi/address-space';
import type { Kernel } from '../../../kernel/kernel';
import type { Snapshot } from '../../machine';
import type { Tally } from '../counters';

export interface Checkpoint {
  readonly snapshot: Snapshot;
  readonly tally: Tally;
  /** How many marks, returns, writes and notices came before it. */
  readonly told: number;
  /** Roughly what it cost to get here, as so many instructions. */
  readonly work: number;
}

/** Some tens of milliseconds. */
const INTERVAL = 4_000_000;
/** A large machine is slower to copy, so it is copied less often. */
const INTERVAL_PER_BYTE = 2;
const [FEWEST, MOST] = [6, 24];
/** What the snapshots may take if each shares nothing with the next. */
const MEMORY_ALLOWED = 128 * 2 ** 20;

export class Checkpoints {
  /** In order. The first is the machine as it booted. */
  private readonly all: Checkpoint[];
  private size = 0;

  constructor(first: Checkpoint) {
    this.all = [first];
  }

  get count(): number {
    return this.all.length;
  }

  /** A snapshot with the very step may lie past its mark, so the one before is taken. */
  before(step: number): Checkpoint {
    return this.all.findLast(({ snapshot }) => snapshot.step < step) ?? this.all[0];
  }

  /** The work at which the next one should be taken. */
  dueAfter(work: number): number {
    const latest = this.all.findLast((checkpoint) => checkpoint.work <= work) ?? this.all[0];
    return latest.work + Math.max(INTERVAL, INTERVAL_PER_BYTE * this.size);
  }

  add(checkpoint: Checkpoint): void {
    const { all } = this;
    all.splice(all.findLastIndex(({ work }) => work <= checkpoint.work) + 1, 0, checkpoint);
    this.size = changeableBytes(checkpoint.snapshot.kernel);
    const allowed = Math.min(MOST, Math.max(FEWEST, MEMORY_ALLOWED / this.size));
    while (all.length > allowed) all.splice(this.leastMissed(checkpoint.work), 1);
  }

  forgetFrom(step: number): void {
    this.all.length = this.all.indexOf(this.before(step)) + 1;
  }

  /** The one whose going leaves the smallest gap for its distance from the present. */
  private leastMissed(present: number): number {
    const { all } = this;
    const losses = all.map(({ work }, index) => {
      const isKept = index === 0 || index === all.length - 1 || work === present;
      return isKept ? Infinity : (all[index + 1].work - all[index - 1].work) / Math.abs(present - work);
    });
    return losses.indexOf(Math.min(...losses));
  }
}

/** The memory in use, and as much of the disks as may have been written. */
function changeableBytes({ settings, frames, cache }: Kernel): number {
  const written = [...cache.devices.values()].map(({ disk, blockSize }) =>
    Math.min(disk.storage.size, disk.writes * blockSize),
  );
  return written.reduce((sum, bytes) => sum + bytes, (settings.memory - frames.available) * PAGE_SIZE);
}
