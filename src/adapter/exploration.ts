// A session that searches in place of running: it tells the client of its progress, and then of what it has found.
import { REFUSED } from '../engine';
import {
  describeExplored,
  encodeReplay,
  prepareSubject,
  readExploring,
  type Assignment,
  type Explored,
  type Progress,
  type Subject,
} from '../engine/explore';
import { exploreAt } from '../host/crew';
import { LaunchFiles } from '../host/launch-files';
import { accepted, type Handlers } from './handlers';
import { readInput, reportDiagnostics, type Configuration, type LaunchServices } from './launch';
import { locate } from './location';

const PROGRESS_MILLISECONDS = 150;

export class Exploration {
  readonly handlers: Handlers = {
    'bachpoint/stopExploring': () => {
      if (this.state === 'started') this.state = 'stopping';
      return {};
    },
  };
  private state: 'new' | 'started' | 'stopping' | 'abandoned' = 'new';
  private progressDue = 0;

  private constructor(
    private readonly subject: Subject,
    private readonly assignment: Assignment,
    private readonly files: LaunchFiles,
    private readonly folder: string,
    private readonly services: LaunchServices,
  ) {}

  /** Throws a RequestFailure, and then leaves no file open. */
  static async launch(configuration: Configuration, services: LaunchServices): Promise<Exploration> {
    const { host, console } = services;
    const asked = accepted(readExploring(configuration.explore));
    const { options: launch, folder } = await locate(configuration, host.files);
    const files = LaunchFiles.toExplore(host.files, folder, { launch, ...asked });
    const assignment = { ...asked, launch, input: await readInput(configuration, files, console) };
    const { subject, diagnostics } = await prepareSubject(assignment, files, host.library);
    const failure = reportDiagnostics(diagnostics, configuration, files, services);
    if (subject) return new Exploration(subject, assignment, files, folder, services);
    files.close();
    throw failure;
  }

  start(): void {
    if (this.state !== 'new') return;
    this.state = 'started';
    this.services.host.pacing.soon(() => void this.search());
  }

  abandon(): void {
    if (this.state === 'new') this.files.close();
    this.state = 'abandoned';
  }

  private async search(): Promise<void> {
    const { host, console, send } = this.services;
    const workplace = { soon: host.pacing.soon, startThreads: host.startThreads, heed: this.heed.bind(this) };
    let exitCode = REFUSED;
    try {
      const explored = await exploreAt(workplace, this.subject, this.folder, this.assignment);
      if (this.state !== 'abandoned') await this.report(explored);
      exitCode = explored.status;
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : String(cause);
      console.say(`bachpoint: the debugger has failed, by a fault of its own: ${message}`);
    }
    this.files.close();
    if (this.state === 'abandoned') return;
    console.flush();
    send('exited', { exitCode });
    send('terminated', undefined);
  }

  private heed(progress: Progress): boolean {
    const { host, send } = this.services;
    if (this.state !== 'started') return false;
    if (host.pacing.now() < this.progressDue) return true;
    this.progressDue = host.pacing.now() + PROGRESS_MILLISECONDS;
    send('bachpoint/exploring', progress);
    return true;
  }

  private async report(explored: Explored): Promise<void> {
    const { subject, files, assignment } = this;
    const { console, send, words } = this.services;
    const program = files.uriOf(assignment.launch.files[0]);
    const sections = explored.sections.map(async ({ title, isFailure, lines, replay }) => ({
      title: words.translate(title),
      isFailure,
      lines: lines.map(({ text, place }) => ({ text: words.translate(text), place })),
      replay: replay && (await encodeReplay(replay, subject, assignment.launch, files, program)),
    }));
    console.say(describeExplored(explored));
    send('bachpoint/explored', {
      program,
      summary: words.translate(explored.summary),
      sections: await Promise.all(sections),
    });
  }
}
