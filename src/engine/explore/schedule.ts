// A schedule is the few places at which a run departs from the plain order. Replay files store these words, so they
// name nothing that a compiler or a kernel may change: no address, step or time.

/** A place in a run at which somebody else could move. */
export interface Point {
  /** Who moved last: "process 3", "disk 0", "timer", or "nobody". */
  readonly who: string;
  /** What it has come to: "calls write", "sleeps in open", "uses its slice", "stops", "ends", "reads", "writes"... */
  readonly does: string;
  /** Which time this is that it does so, from 1. */
  readonly nth: number;
}

export interface Direction extends Point {
  /** Who moves next, or `POWER_CUT`. */
  readonly next: string;
}

export type Schedule = readonly Direction[];

export const POWER_CUT = 'power cut';

export function keyOf({ who, does, nth }: Point): string {
  return `${who} ${does} (time ${nth})`;
}
