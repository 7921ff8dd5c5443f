// Tells the user of work that takes long, and says nothing of work that does not.
import type { Progress } from '../engine';
import type { BlockSource } from '../engine/disks';

/** In milliseconds: how long work goes unmentioned, and how often the words then change. */
const QUIET_TIME = 500;
const INTERVAL = 100;
const MIB = 2 ** 20;

export class LongWork implements Progress {
  private due: number | undefined;
  private isShown = false;

  /** `show` is given nothing when the words are to go. */
  constructor(
    private readonly now: () => number,
    private readonly show: (text?: string) => void,
  ) {}

  report(text: string): void {
    this.due ??= this.now() + QUIET_TIME;
    if (this.now() >= this.due) this.announce(text);
  }

  announce(text: string): void {
    this.due = this.now() + INTERVAL;
    this.isShown = true;
    this.show(text);
  }

  end(): void {
    if (this.isShown) this.show();
    this.due = undefined;
    this.isShown = false;
  }
}

/** The same disk, for one who reads it from start to end to save it. */
export function reportingSave(disk: BlockSource, name: string, progress: Progress | undefined): BlockSource {
  return {
    size: disk.size,
    isBlank: (offset, length) => disk.isBlank?.(offset, length) ?? false,
    read(offset, target) {
      progress?.report(`saving ${name}: ${Math.floor((100 * offset) / disk.size)}%`);
      disk.read(offset, target);
    },
  };
}

/** The same disk, for one who reads here and there to check it. */
export function reportingCheck(disk: BlockSource, name: string, progress: Progress): BlockSource {
  let bytesRead = 0;
  let reads = 0;
  return {
    size: disk.size,
    read(offset, target) {
      bytesRead += target.length;
      if (reads++ % 64 === 0) progress.report(`checking ${name}: ${Math.floor(bytesRead / MIB)} MiB read`);
      disk.read(offset, target);
    },
  };
}
