// Reports, in words for people.
import { counted } from '../../kernel/observe/formats';
import type { CrashOutcome, CrashReport } from './crashes';
import type { SearchReport } from './search';
import type { Finding, StoryLine } from './story';
import type { Output, Place } from './trial';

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
  endless: 'A run that was given up',
};

const VERDICTS: Readonly<Record<CrashOutcome['verdict'], string>> = {
  clean: 'No damage',
  harmless: 'Only harmless damage',
  dangerous: 'Dangerous damage',
  'check-failed': 'A failed check',
};

export function titleOfFinding({ kind, preemptions }: Finding): string {
  return `${TITLES[kind]}, with ${counted(preemptions, 'preemption')}`;
}

export function titleOfOutcome({ verdict, crashes }: CrashOutcome): string {
  return `${VERDICTS[verdict]} after ${counted(crashes.length, 'write')}`;
}

export function titleOfFailure({ kind }: Pick<Finding, 'kind'>): string {
  return `${TITLES[kind]}, with no crash at all`;
}

export function titleOfOutputs({ length }: readonly Output[]): string {
  return counted(length, 'distinct output');
}

export function linesOfFinding({ story, text, place, kind }: Finding): StoryLine[] {
  return [
    ...story.map((line) => (line.isTurn ? { ...line, text: `>> ${line.text}` } : line)),
    ...text.split('\n').map((line) => ({ text: `!! ${line}`, place: kind === 'deadlock' ? undefined : place })),
  ];
}

export function linesOfOutcome({ crashes, damage }: CrashOutcome): StoryLine[] {
  const worstFirst = damage.toSorted((one, other) => Number(other.dangerous) - Number(one.dangerous));
  const writes = crashes.map(({ write, by, place }) => ({ text: `write ${write}, by ${by}`, place }));
  const faults = worstFirst.map(({ dangerous, kind, text }) => ({
    text: `${dangerous ? '!!' : '-'} ${text} (${kind})`,
  }));
  return [...firstOf(writes, MAX_CRASHES), ...firstOf(faults, MAX_DAMAGE)];
}

export function linesOfOutputs(outputs: readonly Output[]): StoryLine[] {
  return firstOf(
    outputs.map((output) => ({ text: describeOutput(output) })),
    MAX_OUTPUTS,
  );
}

export function summaryOfSearch(report: SearchReport, until?: string): string {
  const { length } = report.findings;
  const verdict =
    until === undefined
      ? `${length > 0 ? counted(length, 'failure') : 'No failure'} found.`
      : `${until} was ${length > 0 ? '' : 'not '}reached.`;
  return `${verdict} ${describeCoverage(report)}`;
}

export function summaryOfCrashes({ search, runs, writes }: CrashReport): string {
  const extent = search === 'complete' ? search : 'cut short';
  return `The search was ${extent}: the power was cut after ${runs} of ${counted(writes, 'disk write')}.`;
}

/** Indented, behind a column of their places if `nameOf` is given. */
export function layOut(lines: readonly StoryLine[], nameOf?: (place: Place) => string): string[] {
  const places = lines.map(({ place }) => (place && nameOf ? `${nameOf(place)}  ` : ''));
  const width = Math.max(...places.map(({ length }) => length));
  return lines.map(({ text }, at) => `  ${places[at].padEnd(width)}${text}`);
}

function describeOutput({ stdout, stderr, status }: Output): string {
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

function firstOf(lines: readonly StoryLine[], most: number): StoryLine[] {
  return [...lines.slice(0, most), ...(lines.length > most ? [{ text: `and ${lines.length - most} more` }] : [])];
}
