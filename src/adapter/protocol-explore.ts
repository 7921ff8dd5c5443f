// The requests and events of exploring, of replays, and of choosing who runs next.

/** In a launch configuration, this makes the session a search and not a run. */
export interface ExploreArguments {
  readonly crashes?: boolean;
  readonly check?: string;
  readonly until?: string;
  readonly maxRuns?: number;
  readonly preemptions?: number;
}

export const REPLAY_ENDING = '.replay';

export interface ReportLine {
  readonly text: string;
  /** The line is counted from 1. */
  readonly place?: { readonly uri: string; readonly line: number };
}

export interface ReportSection {
  readonly title: string;
  readonly isFailure: boolean;
  readonly lines: readonly ReportLine[];
  /** The text of a replay file, which is to stand beside the program. */
  readonly replay?: string;
}

declare module './protocol' {
  interface ClientLaunchArguments {
    /** In place of the file that `replay` would name. */
    readonly replayText?: string;
  }

  interface Requests {
    /** Ends the search early. It still reports what it has found. */
    'bachpoint/stopExploring': { arguments: Record<string, never>; body: Record<string, never> };
    /** Gives the processor to a process that is ready, and stops in it. What the run had done from here on is lost. */
    'bachpoint/runNext': { arguments: { pid: number }; body: Record<string, never> };
  }

  interface Events {
    /** `share` runs from 0 to 1, but a search that is complete ends sooner. */
    'bachpoint/exploring': { runs: number; share: number; failures: number };
    /** `program` is a URI. */
    'bachpoint/explored': { program: string; summary: string; sections: readonly ReportSection[] };
    /** By path: the listings from which this run's machine has a safeguard taken away. */
    'bachpoint/listings': { texts: Readonly<Record<string, string>> };
  }
}
