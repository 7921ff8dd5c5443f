// What `bachpoint explore` prints for people.
import type { CrashOutcome, CrashReport, Finding, SearchOptions, SearchReport } from '../engine/explore';
import { counted } from '../engine/explore';

const MAX_OUTPUTS = 20;
const MAX_OUTPUT_LENGTH = 400;
const MAX_CRASHES = 5;
const MAX_DAMAGE = 5;

const TITLES: Readonly<Record<Finding['kind'], string>> = {
  assertion: 'Failed assertion',
  signal: 'Fatal signal',
  deadlock: 'Deadlock',
  invariant: 'Broken invariant',
  damage: 'Damaged disk',
  reached: 'Reached',
};

const VERDICTS: Readonly<Record<CrashOutcome['verdict'], string>> = {
  clean: 'No damage',
  harmless: 'Only harmless damage',
  dangerous: 'Dangerous damage',
  'check-failed': 'A failed check',
};

export function describeSearch(report: SearchReport, { shard }: SearchOptions, until?: string): string[] {
  const { findings, outputs } = report;
  const verdict =
    until === undefined
      ? `${findings.length > 0 ? counted(findings.length, 'failure') : 'No failure'} found.`
      : `${until} was ${findings.length > 0 ? '' : 'not '}reached.`;
  return [
    ...findings.flatMap(describeFinding),
    ...(outputs.length > 0 ? [`${counted(outputs.length, 'distinct output')}:`] : []),
    ...firstOf(outputs.map(describeOutput), MAX_OUTPUTS),
    `${verdict} ${describeCoverage(report)}${shard ? ` This was shard ${shard.index} of ${shard.count}.` : ''}`,
  ];
}

export function describeCrashes({ outcomes, failure, search, runs, writes }: CrashReport): string[] {
  return [
    ...outcomes.flatMap(({ verdict, damage, crashes }) => [
      `${VERDICTS[verdict]} after ${counted(crashes.length, 'write')}:`,
      ...firstOf(
        crashes.map(({ write, by }) => `write ${write}, by ${by}`),
        MAX_CRASHES,
      ),
      ...firstOf(
        damage
          .toSorted((one, other) => Number(other.dangerous) - Number(one.dangerous))
          .map(({ dangerous, kind, text }) => `${dangerous ? '!' : '-'} ${text} (${kind})`),
        MAX_DAMAGE,
      ),
      '',
    ]),
    ...(failure ? [`${TITLES[failure.kind]}, with no crash at all: ${failure.text}`] : []),
    `The search was ${search === 'complete' ? search : 'cut short'}: ` +
      `the power was cut after ${runs} of ${counted(writes, 'disk write')}.`,
  ];
}

function describeFinding({ kind, text, preemptions, story }: Finding): string[] {
  const lines = [...story, ...text.split('\n').map((line) => `!! ${line}`)];
  return [`${TITLES[kind]}, with ${counted(preemptions, 'preemption')}:`, ...lines.map((line) => `  ${line}`), ''];
}

function describeOutput({ stdout, stderr, status }: SearchReport['outputs'][number]): string {
  const quote = (text: string): string =>
    JSON.stringify(text.slice(0, MAX_OUTPUT_LENGTH)) + (text.length > MAX_OUTPUT_LENGTH ? '...' : '');
  return quote(stdout) + (stderr && `, with ${quote(stderr)} on stderr`) + (status === 0 ? '' : `, status ${status}`);
}

function describeCoverage({ search, preemptions, runs, randomRuns, endlessRuns }: SearchReport): string {
  const effort = counted(runs, 'run') + (randomRuns > 0 ? `, ${randomRuns} of them random` : '');
  const covered = `complete up to ${counted(preemptions ?? 0, 'preemption')}`;
  if (search === 'reached') return `It took ${effort}.`;
  if (search === 'complete') return `The search was complete, in ${effort}.`;
  if (search === 'bounded') return `The search was ${covered}, in ${effort}.`;
  if (endlessRuns > 0) return `The search was cut short after ${effort}: ${endlessRuns} did not come to an end.`;
  return `The search was cut short after ${effort}${preemptions === null ? '' : `; it is only ${covered}`}.`;
}

function firstOf(lines: readonly string[], most: number): string[] {
  const more = lines.length > most ? [`and ${lines.length - most} more, which --json lists`] : [];
  return [...lines.slice(0, most), ...more].map((line) => `  ${line}`);
}
