// Sees an exploration through: it lets the host's events in, and takes on threads once the work proves long.
import { explore, type Assignment, type Explored, type Helper, type Progress, type Subject } from '../engine/explore';

export interface Briefing {
  /** The URI that the assignment's paths start from. */
  readonly folder: string;
  readonly assignment: Assignment;
  /** The ids of the programs. A thread that compiles others has found a source changed, and stays out. */
  readonly programs: readonly string[];
}

export interface Thread extends Helper {
  dismiss(): void;
}

export interface Workplace {
  /** Calls back after the events that have come in. */
  soon(callback: () => void): void;
  /** Absent on a host that has none. */
  startThreads?(briefing: Briefing): Thread[];
  /** Says whether to go on. */
  heed(progress: Progress): boolean;
}

/** In milliseconds, like the next two. A thread takes about as long to start. */
const ALONE_FOR = 200;
const TURN_ALONE = 20;
/** A thread that has finished waits for so long at most. */
const TURN_WITH_THREADS = 1;

export async function exploreAt(
  workplace: Workplace,
  subject: Subject,
  folder: string,
  assignment: Assignment,
): Promise<Explored> {
  const started = performance.now();
  let turnEnd = started;
  let threads: Thread[] | undefined;
  const crew = {
    get helpers() {
      return threads ?? [];
    },
    async pause(progress: Progress) {
      if (performance.now() < turnEnd) return true;
      if (performance.now() > started + ALONE_FOR) {
        threads ??= workplace.startThreads?.({
          folder,
          assignment,
          programs: [...subject.booted.plan.programs.keys()],
        });
      }
      await new Promise<void>((resolve) => workplace.soon(resolve));
      turnEnd = performance.now() + (threads?.length ? TURN_WITH_THREADS : TURN_ALONE);
      return workplace.heed(progress);
    },
  };
  try {
    return await explore(subject, assignment, crew);
  } finally {
    for (const thread of threads ?? []) thread.dismiss();
  }
}
