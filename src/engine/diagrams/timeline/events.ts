// The events of a timeline. Each has a position: its number in the run, from 0.

export const enum Kind {
  Call,
  Return,
  Situation,
  /** The scheduler has chosen the lane's process. */
  Run,
  Sleep,
  Stop,
  /** The subject is the lane of whoever woke it. */
  Wake,
  Exit,
  Transfer,
  TransferDone,
}

/** A process's lane is its pid, that of interrupts is 0, and the disks' are below 0. */
export const laneOfDisk = (dev: number): number => -1 - dev;
export const diskOfLane = (lane: number): number => -1 - lane;

/** What many events have in common, so that each need keep only its index. */
export interface Topic {
  readonly kind: Kind;
  /** A system call, an algorithm, or the direction of a transfer. */
  readonly name: string;
  readonly situation?: { readonly name: string; readonly number?: number; readonly why: string };
  /** What the subject is, such as "block". */
  readonly subjectName?: string;
}

/** Text is guest text. */
export type Subject = number | string | undefined;

export interface TimelineEvent {
  readonly position: number;
  readonly step: number;
  /** In virtual microseconds. */
  readonly time: number;
  readonly lane: number;
  readonly topic: Topic;
  readonly subject: Subject;
}
