// Virtual time, and the interrupts that are waiting for their moment.

export const MICROSECONDS = 1_000_000;
/** The date at boot, in seconds since 1970: 2026-01-01 00:00:00 UTC. */
export const BOOT_DATE = 1_767_225_600;
export const INSTRUCTIONS_PER_MICROSECOND = 100;

export class Clock<Interrupt = unknown> {
  /** Microseconds since boot. */
  now = 0;
  /** Instructions executed since `now` last moved. */
  private instructions = 0;
  /** Soonest first; those due together, in the order in which they were scheduled. */
  readonly pending: { readonly due: number; readonly interrupt: Interrupt }[] = [];

  /** Seconds since 1970. */
  get date(): number {
    return BOOT_DATE + Math.floor(this.now / MICROSECONDS);
  }

  get nextDue(): number {
    return this.pending.length > 0 ? this.pending[0].due : Infinity;
  }

  schedule(due: number, interrupt: Interrupt): void {
    let index = this.pending.length;
    while (index > 0 && this.pending[index - 1].due > due) index--;
    if (index === this.pending.length) this.pending.push({ due, interrupt });
    else this.pending.splice(index, 0, { due, interrupt });
  }

  cancel(interrupt: Interrupt): void {
    const index = this.pending.findIndex((entry) => entry.interrupt === interrupt);
    if (index >= 0) this.pending.splice(index, 1);
  }

  takeDue(): Interrupt | undefined {
    return this.nextDue <= this.now ? this.pending.shift()?.interrupt : undefined;
  }

  /** Takes an interrupt ahead of any others, and lets the time pass that it needs. */
  hasten(interrupt: Interrupt): void {
    this.advanceTo(this.pending.find((entry) => entry.interrupt === interrupt)?.due ?? this.now);
    this.cancel(interrupt);
  }

  advanceTo(time: number): void {
    if (time <= this.now) return;
    this.now = time;
    this.instructions = 0;
  }

  countInstructions(count: number): void {
    const total = this.instructions + count;
    this.now += Math.floor(total / INSTRUCTIONS_PER_MICROSECOND);
    this.instructions = total % INSTRUCTIONS_PER_MICROSECOND;
  }

  instructionsUntil(time: number): number {
    return (time - this.now) * INSTRUCTIONS_PER_MICROSECOND - this.instructions;
  }
}
