// Shares the jobs of an inquiry between this thread and any others.
import { Labourer, type Consignment, type Inquiry, type Job, type Progress, type Result } from './jobs';
import type { Subject } from './trial';

/** A labourer on another thread. */
export interface Helper {
  /** It can begin at once. */
  readonly isReady: boolean;
  /** Nothing if it has failed; it is then not ready again. */
  perform(consignment: Consignment): Promise<readonly Result[] | undefined>;
}

/** What an exploration needs from its front end. */
export interface Crew {
  /** More may join at any time. */
  readonly helpers: readonly Helper[];
  /** Called between jobs, to let the host's events in. Says whether to go on. */
  pause(progress: Progress): Promise<boolean>;
}

/** More would leave threads idle at the end of a round, and fewer would keep them waiting for messages. */
const MAX_CONSIGNED = 8;

export async function conduct(inquiry: Inquiry, subject: Subject, crew: Crew): Promise<void> {
  const shift = new Shift(inquiry, new Labourer(subject), crew);
  for (let jobs; (jobs = inquiry.nextJobs()).length > 0;) if (!(await shift.round(jobs))) return;
}

class Shift {
  /** How many of the visits each helper has been told of. */
  private readonly told = new Map<Helper, number>();
  private readonly busy = new Set<Helper>();

  constructor(
    private readonly inquiry: Inquiry,
    private readonly labourer: Labourer,
    private readonly crew: Crew,
  ) {}

  /** Says whether the front end wants it to go on. */
  async round(jobs: readonly Job[]): Promise<boolean> {
    const { inquiry, labourer, crew } = this;
    const results = new Map<number, Result>();
    let given = 0;
    for (let taken = 0; taken < jobs.length;) {
      for (const helper of crew.helpers) {
        const count = Math.min(MAX_CONSIGNED, Math.floor((jobs.length - given) / (crew.helpers.length + 1)));
        if (count === 0 || !helper.isReady || this.busy.has(helper)) continue;
        const first = given;
        given += count;
        void this.consign(helper, jobs.slice(first, given)).then((answers) =>
          answers?.forEach((answer, index) => results.set(first + index, answer)),
        );
      }
      // With none left to begin it does the one that is awaited, so a slow or dead helper holds nothing up.
      const own = given < jobs.length ? given++ : taken;
      if (!results.has(own)) results.set(own, labourer.perform(jobs[own], inquiry.visited));
      for (; results.has(taken); taken++) if (!inquiry.take(jobs[taken], results.get(taken))) taken = jobs.length;
      if (!(await crew.pause(inquiry.progress))) return false;
    }
    return true;
  }

  private async consign(helper: Helper, jobs: readonly Job[]): Promise<readonly Result[] | undefined> {
    const { visits } = this.inquiry;
    const visited = visits.slice(this.told.get(helper));
    this.told.set(helper, visits.length);
    this.busy.add(helper);
    const results = await helper.perform({ jobs, visited });
    this.busy.delete(helper);
    return results;
  }
}
