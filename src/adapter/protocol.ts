// What Bachpoint adds to the Debug Adapter Protocol. This file imports nothing, so that any client can use it.

export const DEBUG_TYPE = 'bachpoint';

/** Read-only documents: `/kernel/getblk.listing`, `/syscall/open.listing`, `/libc/...` and `/include/...`. */
export const URI_SCHEME = 'bachpoint';

/** Where a file is named, a URI may stand for a path. A drive letter is not taken for a scheme. */
export const isUri = (name: string): boolean => /^[a-z][\w+.-]+:\//i.test(name);

/** The thread that stands for interrupts. Every other thread's id is a pid. */
export const INTERRUPT_THREAD = 100_000;

export type Datum = number | string | boolean | null | readonly Datum[] | { readonly [name: string]: Datum };

/** A line of a tree view. Its text is plain text, never markup. */
export interface ViewNode {
  /** Unique in its view, and the same from stop to stop. */
  readonly id: string;
  readonly label: string;
  /** The label is the guest's own text. */
  readonly verbatim?: boolean;
  readonly description?: string;
  readonly tooltip?: string;
  /** The name of a codicon. */
  readonly icon?: string;
  /** The row of the table that this line shows. */
  readonly row?: string;
  /** What has changed since the last stop, in words; absent if nothing has. */
  readonly changed?: string;
  /** The function breakpoint that stops when this row changes. */
  readonly breakpoint?: string;
  readonly children?: readonly ViewNode[];
  /** Its children are shown unless the user folds them away. */
  readonly open?: boolean;
  /** Its children are costly, and come from `bachpoint/details`. */
  readonly hasDetails?: boolean;
}

export interface CatalogueSituation {
  readonly name: string;
  readonly number?: number;
  readonly why: string;
  /** Counted from 1 in `listing`. */
  readonly line: number;
  /** The function breakpoint that stops there. */
  readonly breakpoint: string;
  /** Every text that names it as a breakpoint. Case, accents, spaces, dots and hyphens do not matter. */
  readonly spellings: readonly string[];
}

export interface CatalogueEntry {
  readonly name: string;
  readonly kind: 'algorithm' | 'syscall';
  readonly subsystem: string;
  readonly summary: string;
  /** The path of its listing under `URI_SCHEME`. */
  readonly path: string;
  readonly listing: string;
  /** The function breakpoint that stops on entry. */
  readonly breakpoint: string;
  /** Every text that names it as a breakpoint. Case, accents, spaces, dots and hyphens do not matter. */
  readonly spellings: readonly string[];
  readonly situations: readonly CatalogueSituation[];
  readonly values: readonly string[];
}

/** The build writes this to `dist/catalogue.json`, for use while no adapter is running. */
export interface Catalogue {
  readonly entries: readonly CatalogueEntry[];
}

/** What a client may add to the launch arguments that users write. */
export interface ClientLaunchArguments {
  /** The folder that the program's pragmas and includes may read in. */
  readonly workspaceFolder?: string;
  /** The client serves `URI_SCHEME` itself, so sources need no `sourceReference`. */
  readonly servesListings?: boolean;
  /** The client has a terminal for the guest's console: it takes `bachpoint/output` and sends `bachpoint/input`. */
  readonly hasTerminal?: boolean;
  /** Starts in predict mode. */
  readonly predict?: boolean;
}

export interface Requests {
  'bachpoint/state': { arguments: { table: string }; body: { rows: readonly Record<string, Datum>[] } };
  /** The trees of several tables at the present stop, in one answer. */
  'bachpoint/views': {
    arguments: { tables: readonly string[] };
    body: { views: Readonly<Record<string, readonly ViewNode[]>> };
  };
  'bachpoint/details': { arguments: { table: string; id: string }; body: { nodes: readonly ViewNode[] } };
  /** Keys as they were typed. The guest's line discipline edits and echoes them. */
  'bachpoint/input': { arguments: { text: string }; body: Record<string, never> };
  'bachpoint/resize': { arguments: { rows: number; columns: number }; body: Record<string, never> };
  /** Goes back or forward to a step, and stops there. */
  'bachpoint/travel': { arguments: { step: number }; body: Record<string, never> };
  'bachpoint/predict': { arguments: { enabled: boolean }; body: Record<string, never> };
  /** Runs on to the situation that was asked about. The `stopped` event follows the response. */
  'bachpoint/answer': { arguments: { situation: string }; body: { correct: boolean; situation: string; why: string } };
}

export interface SourceDiagnostic {
  readonly uri: string;
  readonly severity: 'error' | 'warning' | 'note';
  readonly message: string;
  /** Counted from 1. */
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

export interface Events {
  /** Text for the terminal, with its line ends already as a terminal wants them. */
  'bachpoint/output': { text: string };
  /** The compiler's findings on the launched files. */
  'bachpoint/diagnostics': { diagnostics: readonly SourceDiagnostic[] };
  /** Sent just before a `stopped` event: a sentence to show beside the line. */
  'bachpoint/explanation': { uri: string; line: number; title: string; text: string };
  /** Sent just before the `stopped` event of a breakpoint on an algorithm: the table that it works on. */
  'bachpoint/subject': { table: string };
  /** Sent just before the `stopped` event of a stop at which predict mode asks. */
  'bachpoint/question': { algorithm: string; text: string; choices: readonly { situation: string; label: string }[] };
}
