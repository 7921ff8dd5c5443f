// `bachpoint explore`. Its report goes to stdout.
import {
  isRefusal,
  Machine,
  REFUSED,
  type LaunchOptions,
  type Library,
  type MachinePlan,
  type Refusal,
} from '../engine';
import { sourceOf } from '../engine/explore';
import {
  conditionsOf,
  directed,
  encodeReplay,
  exploreCrashes,
  NO_TERMINALS,
  Search,
  type Replay,
  type SearchOptions,
  type Subject,
} from '../engine/explore';
import { saveImage } from '../host/images';
import { LaunchFiles } from '../host/launch-files';
import { loadLibrary } from '../host/library';
import { NODE_FILES } from '../host/node-files';
import { readExploreFlags, type ExploreFlags } from './explore-flags';
import { describeCrashes, describeSearch } from './explore-reports';
import { print, STDOUT } from './output';
import { placeBreakpoints } from './reports';
import { planAloud, refuse } from './run';
import { readRunFlags } from './run-flags';

const FOUND = 1;
const NOT_REACHED = 1;
const CUT_SHORT = 2;

interface Result {
  readonly report: object;
  readonly lines: readonly string[];
  readonly status: number;
  /** What --out saves. */
  readonly first?: Omit<Replay, 'conditions'>;
}

export async function explore(files: string[], args: string[], flags: ExploreFlags): Promise<number> {
  const launch = readRunFlags(files, args, flags);
  if (isRefusal(launch)) return refuse(launch);
  const options = readExploreFlags(flags);
  if (isRefusal(options)) return refuse(options);
  const { check, out, until } = flags;
  const host = new LaunchFiles(NODE_FILES, NODE_FILES.uriOf('.'), {
    ...launch,
    files: [...files, ...(check ? [check] : [])],
  });
  const unsavable = out === undefined ? undefined : await host.checkSave(out);
  if (unsavable) return refuse(unsavable);

  const library = loadLibrary();
  const planOf = (given: LaunchOptions): Promise<MachinePlan | undefined> =>
    planAloud(given, host, library, NO_TERMINALS);
  const plan = await planOf(launch);
  const checkPlan = check === undefined ? undefined : await planOf({ ...launch, files: [check], args: [] });
  if (!plan || (check !== undefined && !checkPlan)) return REFUSED;
  const subject = subjectOf(directed(plan), until, host, library);
  if (isRefusal(subject)) return refuse(subject);

  const { report, lines, status, first } =
    flags.crashes === true
      ? searchCrashes(subject, options, checkPlan && directed(checkPlan))
      : searchSchedules(subject, { ...options, seed: plan.settings.seed }, until, launch.timeout);
  const replay = first && encodeReplay({ ...first, conditions: conditionsOf(subject.booted.plan, launch) });
  const unsaved = out !== undefined && replay ? saveImage(out, sourceOf(Buffer.from(replay))) : undefined;
  const advice = out === undefined ? 'Add --out FILE to save a replay.' : `Saved in ${out}, for run --replay.`;
  const words = [...lines, ...(replay && !unsaved ? [advice] : [])];
  print(STDOUT, flags.json ? JSON.stringify(report, undefined, 2) : words.join('\n'));
  return unsaved ? refuse(unsaved) : status;
}

function subjectOf(
  plan: MachinePlan,
  text: string | undefined,
  host: LaunchFiles,
  library: Library,
): Subject | Refusal {
  const until = text === undefined ? undefined : placeBreakpoints([text], plan, library, '--until');
  if (isRefusal(until)) return until;
  const booted = Machine.boot(plan, () => undefined);
  return isRefusal(booted) ? booted : { booted, until, nameOf: (uri) => host.nameOf(uri) };
}

function searchSchedules(subject: Subject, options: SearchOptions, until?: string, timeout = Infinity): Result {
  const search = new Search(subject, options);
  const deadline = performance.now() + 1000 * timeout;
  while (search.step() && performance.now() < deadline);
  const report = search.report();
  const found = report.findings.at(0);
  const failing = found ? FOUND : report.search === 'cut-short' ? CUT_SHORT : 0;
  return {
    report: { ...report, shard: options.shard },
    lines: describeSearch(report, options, until),
    status: until === undefined ? failing : found ? 0 : NOT_REACHED,
    first: found && { finding: { kind: found.kind, text: found.text, until }, schedule: found.schedule },
  };
}

function searchCrashes(subject: Subject, options: SearchOptions, check: MachinePlan | undefined): Result {
  const report = exploreCrashes(subject, options, check);
  const found = report.outcomes.find(({ verdict }) => verdict === 'dangerous' || verdict === 'check-failed');
  const damage = found?.damage.find(({ dangerous }) => dangerous);
  const crash = found && damage && { finding: { kind: 'crash', text: damage.text }, schedule: found.schedule };
  const first = crash ?? (report.failure && { finding: report.failure, schedule: [] });
  return {
    report: { ...report, shard: options.shard },
    lines: describeCrashes(report),
    status: first ? FOUND : report.search === 'cut-short' ? CUT_SHORT : 0,
    first,
  };
}
