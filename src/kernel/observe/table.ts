// Describes a kernel table once, for the tree views, the debugger's scopes, `bachpoint/state` and `--break`.
// Reading a table must change nothing, and so never goes through the buffer cache.
import type { Format } from './formats';

/** A line under a row, made when somebody opens it. */
export interface Detail {
  readonly label: string;
  /** The label is the guest's own text, such as a file's name, and must not be translated. */
  readonly verbatim?: boolean;
  readonly description?: string;
  readonly children?: () => readonly Detail[];
}

export interface Row<Cells = Record<string, unknown>> {
  /** The same for as long as the row means the same thing. */
  readonly id: string;
  readonly label: string;
  readonly description: string;
  /** The name of a codicon. */
  readonly icon: string;
  readonly cells: Cells;
  /** Good only until the machine runs on. */
  readonly details?: () => readonly Detail[];
}

/** A line of a table's tree: a heading of its own, a row, or a row under a label of its own. */
export interface Branch {
  /** Unique among its siblings. */
  readonly id: string;
  readonly row?: string;
  readonly label?: string;
  readonly description?: string;
  readonly open?: boolean;
  readonly children?: readonly Branch[];
}

export interface Table<Subject = never, Cells = Record<string, unknown>> {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly columns: { readonly [Name in keyof Cells]: readonly [format: Format<Cells[Name]>, meaning: string] };
  /** Columns that shift whenever a neighbour moves, and so do not mark their row as changed. */
  readonly positions?: readonly string[];
  readonly rows: (subject: Subject) => Row<NoInfer<Cells>>[];
  /** Without it, the tree is the rows in order. */
  readonly tree?: (subject: Subject) => Branch[];
}

export function table<Subject, Cells>(description: Table<Subject, Cells>): Table<Subject> {
  return description as Table<Subject>;
}
