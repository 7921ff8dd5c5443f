// The machine's only line to the world outside. It is no part of the machine's state: a copy is given its own.

export type OutputStream = 'stdout' | 'stderr' | 'terminal';

export interface Input {
  /** When it arrives, in virtual microseconds. */
  readonly time: number;
  /** Absent at the end of the input. */
  readonly bytes?: Uint8Array;
  /** The terminal's new size; an input that has one carries nothing else. */
  readonly window?: { readonly rows: number; readonly columns: number };
}

/** What the kernel has to tell the person at the machine, rather than a program. */
export interface KernelNotice {
  readonly kind: 'hint' | 'fault';
  readonly text: string;
  /** The process that it concerns, which is still whole while the notice is given. */
  readonly pid: number;
}

export interface HostLine {
  write(stream: OutputStream, bytes: Uint8Array): void;
  notify(notice: KernelNotice): void;
  /** The input that arrives in a turn, if any. It is asked as the turn begins, and again while the machine is idle. */
  receive(turn: number, now: number, idle: boolean): Input | undefined;
}
