// A POSIX semaphore is a word in memory that its processes share. The CPU has no atomic instruction, so the kernel
// tests and changes the word for them, and keeps only the list of who is waiting.
import type { Process } from '../../process/process';
import { SleepEvent, type Wait, type Waitable } from '../../sched/event';
import { Lock } from '../../sched/lock';
import type { Scheduler } from '../../sched/scheduler';

/** A word, named so that every process that maps it finds the same one. */
class SemaphoreWord implements Waitable {
  readonly posted = new SleepEvent(this);

  constructor(
    readonly memory: object,
    readonly offset: number,
    private readonly title: string,
  ) {}

  describeWait(): Wait {
    return { what: `a post on ${this.title}` };
  }
}

export class PosixSemaphores {
  /** Held from reading a word until it is written back, since either copy may fault and sleep. */
  readonly lock: Lock;
  private words: SemaphoreWord[] = [];

  constructor(scheduler: Scheduler) {
    this.lock = new Lock(scheduler, 'the POSIX semaphores');
  }

  /** Sleep on it before anything else can run: one that nobody sleeps on is forgotten. */
  wordAt({ space }: Process, address: number): SemaphoreWord {
    const region = space.regionAt(address);
    const object = region?.shared ? region.object : undefined;
    const offset = region && object ? region.offset + address - region.start : address;
    const memory = object ?? space;
    const known = this.words.find((word) => word.memory === memory && word.offset === offset);
    if (known) return known;
    const title = object
      ? `the semaphore at byte ${offset} of ${object.title}`
      : 'a semaphore that is not in shared memory';
    const word = new SemaphoreWord(memory, offset, title);
    this.words = [...this.words.filter(({ posted }) => posted.awaited), word];
    return word;
  }
}
