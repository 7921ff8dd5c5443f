// An exploration from end to end, as every front end makes it.
import { baseNameOf, type Diagnostic, type Library } from '../../compiler';
import { isRefusal, type Refusal } from '../../kernel/fs/bytes';
import { Breakpoints, requestByName } from '../debug';
import type { LaunchHost } from '../launch/host';
import { prepareLaunch } from '../launch/prepare';
import type { LaunchOptions } from '../launch/schema';
import { Machine } from '../machine';
import { directed, NO_TERMINALS } from './conditions';
import { CrashSearch, isFailure, type CrashOutcome, type CrashReport } from './crashes';
import { conduct, type Crew } from './crew';
import type { Replay } from './replay';
import { Search, type Limits, type SearchReport } from './search';
import type { StoryLine } from './story';
import type { Place, Subject } from './trial';
import * as words from './words';

/** It is plain data, from which another thread can make the same subject. */
export interface Assignment {
  readonly launch: LaunchOptions;
  readonly input?: Uint8Array;
  readonly until?: string;
  readonly crashes?: boolean;
  /** The path of a program. */
  readonly check?: string;
  readonly limits: Limits;
}

/** A part of a report. */
export interface Section {
  readonly title: string;
  readonly isFailure: boolean;
  readonly lines: readonly StoryLine[];
  readonly replay?: Pick<Replay, 'finding' | 'schedule'>;
}

export interface Explored {
  readonly report: SearchReport | CrashReport;
  readonly sections: readonly Section[];
  readonly summary: string;
  /** The exit status. */
  readonly status: number;
}

const FOUND = 1;
const NOT_REACHED = 1;
const CUT_SHORT = 2;

/** There is no subject if any diagnostic is an error. */
export async function prepareSubject(
  { launch, input, until, check }: Assignment,
  host: LaunchHost,
  library: Library,
): Promise<{ subject?: Subject; diagnostics: readonly Diagnostic[] }> {
  const context = { host, library, terminals: NO_TERMINALS };
  const { plan, diagnostics: own } = await prepareLaunch(launch, context);
  const checking =
    check === undefined ? undefined : await prepareLaunch({ ...launch, files: [check], args: [] }, context);
  const diagnostics = [...own, ...(checking?.diagnostics ?? [])];
  if (!plan || (checking && !checking.plan)) return { diagnostics };
  const refuse = ({ refused }: Refusal): { diagnostics: Diagnostic[] } => ({
    diagnostics: [...diagnostics, { severity: 'error', message: refused, notes: [] }],
  });

  const breakpoints = until === undefined ? undefined : new Breakpoints(library);
  breakpoints?.load(plan);
  const site = breakpoints?.set('until', [requestByName(until ?? '')])[0].site;
  if (isRefusal(site)) return refuse({ refused: `until ${JSON.stringify(until)}: ${site.refused}` });
  const booted = Machine.boot(directed(plan), () => undefined);
  if (isRefusal(booted)) return refuse(booted);
  const subject: Subject = {
    ...{ booted, input, until: breakpoints, seed: plan.settings.seed },
    check: checking?.plan && directed(checking.plan),
    nameOf: (uri) => host.nameOf(uri),
  };
  return { subject, diagnostics };
}

export async function explore(
  subject: Subject,
  { crashes, until, limits }: Omit<Assignment, 'launch'>,
  crew: Crew,
): Promise<Explored> {
  const search = crashes ? new CrashSearch(subject, limits) : new Search(subject, limits);
  await conduct(search, subject, crew);
  const explored =
    search instanceof Search ? schedulesExplored(search.report(), until) : crashesExplored(search.report());
  const { shard } = limits;
  return shard
    ? { ...explored, summary: `${explored.summary} This was shard ${shard.index} of ${shard.count}.` }
    : explored;
}

export function describeExplored({ sections, summary, report }: Explored): string {
  // The line of a crash names its place itself.
  const nameOf = 'findings' in report ? ({ uri, line }: Place) => `${baseNameOf(uri)}:${line}` : undefined;
  return [...sections.flatMap(({ title, lines }) => [`${title}:`, ...words.layOut(lines, nameOf), '']), summary].join(
    '\n',
  );
}

function schedulesExplored(report: SearchReport, until: string | undefined): Explored {
  const { findings, endless, outputs, search } = report;
  const sections = [...findings, ...(endless ? [endless] : [])].map((finding): Section => ({
    title: words.titleOfFinding(finding),
    isFailure: until === undefined && finding !== endless,
    lines: words.linesOfFinding(finding),
    replay: { finding: { kind: finding.kind, text: finding.text, until }, schedule: finding.schedule },
  }));
  if (outputs.length > 0)
    sections.push({ title: words.titleOfOutputs(outputs), isFailure: false, lines: words.linesOfOutputs(outputs) });
  const failing = findings.length > 0 ? FOUND : search === 'cut-short' ? CUT_SHORT : 0;
  const status = until === undefined ? failing : findings.length > 0 ? 0 : NOT_REACHED;
  return { report, sections, status, summary: words.summaryOfSearch(report, until) };
}

function crashesExplored(report: CrashReport): Explored {
  const { outcomes, failure, search } = report;
  const sections = outcomes.map(sectionOfOutcome);
  if (failure) {
    const { kind, text, place } = failure;
    const lines = text.split('\n').map((line) => ({ text: line, place }));
    sections.unshift({
      title: words.titleOfFailure(failure),
      isFailure: true,
      lines,
      replay: { finding: { kind, text }, schedule: [] },
    });
  }
  const status = sections.some((section) => section.isFailure) ? FOUND : search === 'cut-short' ? CUT_SHORT : 0;
  return { report, sections, status, summary: words.summaryOfCrashes(report) };
}

function sectionOfOutcome(outcome: CrashOutcome): Section {
  const { damage, schedule } = outcome;
  const title = words.titleOfOutcome(outcome);
  const text = (damage.find(({ dangerous }) => dangerous) ?? damage.at(0))?.text ?? title;
  return {
    title,
    isFailure: isFailure(outcome),
    lines: words.linesOfOutcome(outcome),
    replay: { finding: { kind: 'crash', text }, schedule },
  };
}
