// `bachpoint explore`. Its report goes to stdout.
import { isRefusal, REFUSED, type Refusal } from '../engine';
import { sourceOf } from '../engine/disks';
import {
  describeExplored,
  encodeReplay,
  prepareSubject,
  type Assignment,
  type Explored,
  type Place,
} from '../engine/explore';
import { exploreAt, type Workplace } from '../host/crew';
import { cannot } from '../host/files';
import { LaunchFiles } from '../host/launch-files';
import { loadLibrary } from '../host/library';
import { NODE_FILES } from '../host/node-files';
import { startThreads } from '../host/threads';
import { readExploreFlags, type ExploreFlags } from './explore-flags';
import { print, STDOUT } from './output';
import { printDiagnostics, refuse } from './run';
import { readRunFlags } from './run-flags';

export async function explore(files: string[], args: string[], flags: ExploreFlags): Promise<number> {
  const launch = readRunFlags(files, args, flags);
  if (isRefusal(launch)) return refuse(launch);
  const options = readExploreFlags(flags);
  if (isRefusal(options)) return refuse(options);
  const { until, crashes, check, out } = flags;
  const folder = NODE_FILES.uriOf('.');
  const host = LaunchFiles.toExplore(NODE_FILES, folder, { launch, check });
  const input = flags.stdin === undefined ? undefined : await readInput(flags.stdin, host);
  if (isRefusal(input)) return refuse(input);
  const unsavable = out === undefined ? undefined : await host.checkSave(out);
  if (unsavable) return refuse(unsavable);

  const assignment: Assignment = { launch, input, until, crashes, check, limits: options.limits };
  const { subject, diagnostics } = await prepareSubject(assignment, host, loadLibrary());
  printDiagnostics(diagnostics, host);
  if (!subject) return REFUSED;
  const explored = await exploreAt(workplaceOf(options.workers, launch.timeout), subject, folder, assignment);

  const found = explored.sections.find(({ isFailure, replay }) => replay && (isFailure || !crashes))?.replay;
  const uri = found && out !== undefined ? host.uriOf(out) : undefined;
  const replay = found && uri && (await encodeReplay(found, subject, launch, host, uri));
  const unsaved = uri && replay ? await NODE_FILES.saveImage(uri, sourceOf(Buffer.from(replay))) : undefined;
  const advice = out === undefined ? 'Add --out FILE to save a replay.' : `Saved in ${out}, for run --replay.`;
  print(
    STDOUT,
    flags.json
      ? jsonOf(explored, assignment, host)
      : describeExplored(explored) + (found && !unsaved ? `\n${advice}` : ''),
  );
  return unsaved ? refuse(unsaved) : explored.status;
}

async function readInput(path: string, host: LaunchFiles): Promise<Uint8Array | Refusal> {
  const bytes = (await host.read(host.uriOf(path), 'user')) ?? { refused: 'there is no such file' };
  return isRefusal(bytes) ? cannot('read', path, bytes) : Uint8Array.from(bytes);
}

function workplaceOf(workers: number | undefined, timeout = Infinity): Workplace {
  const deadline = performance.now() + 1000 * timeout;
  return {
    soon: (callback) => setImmediate(callback),
    startThreads: (briefing) => startThreads(briefing, workers),
    heed: () => performance.now() < deadline,
  };
}

function jsonOf({ report, summary, status }: Explored, { limits }: Assignment, host: LaunchFiles): string {
  const named = (key: string, value: unknown): unknown =>
    key === 'place' && value ? { file: host.nameOf((value as Place).uri), line: (value as Place).line } : value;
  return JSON.stringify({ status, summary, shard: limits.shard, ...report }, named, 2);
}
