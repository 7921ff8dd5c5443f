// The input of a run. It is recorded with the turn in which the machine took it, so that the same run can be had again.
import type { Input } from '../hardware/host-line';

/** Shared by a machine and by every machine restored from its snapshots. */
export class InputLog {
  /** Given by the host and not yet taken. */
  private readonly waiting: Omit<Input, 'time'>[] = [];
  readonly recorded = new Map<number, Input>();
  /** The furthest turn that any machine has reached. Before it, the record alone speaks. */
  private frontier = -1;

  /** A run that is had only `once` keeps no record, so that its input may be endless. */
  constructor(private readonly use: 'once' | 'again' = 'again') {}

  /** An input that is all there from the start. */
  static of(bytes: Uint8Array = new Uint8Array(0)): InputLog {
    const log = new InputLog();
    log.give(bytes);
    log.end();
    return log;
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  give(bytes: Uint8Array): void {
    if (bytes.length > 0) this.waiting.push({ bytes });
  }

  end(): void {
    this.waiting.push({});
  }

  resize(rows: number, columns: number): void {
    this.waiting.push({ window: Object.freeze({ rows, columns }) });
  }

  isPast(turn: number): boolean {
    return turn < this.frontier;
  }

  /** For a run that goes another way after a turn. What it had taken since then is given again. */
  forgetAfter(turn: number): void {
    const later = [...this.recorded].filter(([taken]) => taken > turn);
    for (const [taken] of later) this.recorded.delete(taken);
    this.waiting.unshift(...later.map(([, input]) => input));
    this.frontier = Math.min(this.frontier, turn);
  }

  receive(turn: number, now: number, idle: boolean): Input | undefined {
    const recorded = turn <= this.frontier ? this.recorded.get(turn) : undefined;
    // A turn that has once gone on without input must do so again, unless the machine only sat idle in it.
    if (recorded || turn < this.frontier || (turn === this.frontier && !idle)) return recorded;
    this.frontier = turn;
    if (!this.hasWaiting) return undefined;
    const input = { ...this.waiting.shift(), time: now };
    if (this.use === 'again') this.recorded.set(turn, input);
    return input;
  }
}
