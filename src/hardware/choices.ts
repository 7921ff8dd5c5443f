// The one source of every choice that the machine makes. Option 0 is always the plain one, and seed 0 takes no other.

export type Question = 'who-runs' | 'preempt' | 'time-slice' | 'disk-delay';

export class Choices {
  private state: number;

  constructor(readonly seed: number) {
    this.state = seed | 0;
  }

  /** One of the options 0 to `options` - 1. */
  choose(_question: Question, options: number): number {
    return this.seed === 0 || options < 2 ? 0 : this.next() % options;
  }

  /** A counter passed through an integer hash, so that neighbouring seeds have nothing in common. */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 1;
  }
}
