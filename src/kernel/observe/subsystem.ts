import type { Routine } from './listing';
import type { Table } from './table';

/** Something that always holds. Its check names each place where it does not. */
export interface Invariant<Subject> {
  readonly rule: string;
  /** It holds only while no process is part of the way through a system call. */
  readonly atRest?: boolean;
  readonly violations: (subject: Subject) => Iterable<string>;
}

/** What a part of the kernel shows of itself. Its reference page is made from this. */
export interface Subsystem<Subject> {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly routines: readonly { readonly routine: Routine }[];
  readonly tables: readonly Table<Subject>[];
  readonly invariants: readonly Invariant<Subject>[];
}
