// Cuts the power after each disk write of the plain run, and groups what fsck and the user's own check then find.
import { deepCopy } from '../../hardware/copyable';
import { iodone } from '../../kernel/block/device';
import { bwrite } from '../../kernel/block/bwrite';
import type { BootDisk } from '../../kernel/boot';
import { isRefusal } from '../../kernel/fs/bytes';
import { checkFileSystem, detectFileSystem } from '../../kernel/fs/tools';
import type { Frame } from '../../kernel/observe/probe';
import { Machine, type MachinePlan } from '../machine';
import { POWER_CUT, type Point, type Schedule } from './schedule';
import type { SearchOptions } from './search';
import type { Decision } from './stage';
import { Trial, type Discovery, type Subject } from './trial';

export interface Damage {
  /** One of fsck's, or `check` for the user's own. */
  readonly kind: string;
  readonly dangerous: boolean;
  readonly text: string;
}

/** The worst first. */
const VERDICTS = ['dangerous', 'check-failed', 'harmless', 'clean'] as const;

/** The crashes that leave the same kinds of damage. Beside dangerous damage, the harmless does not count. */
export interface CrashOutcome {
  readonly verdict: (typeof VERDICTS)[number];
  /** As the first of them leaves it. */
  readonly damage: readonly Damage[];
  /** Each is the number of the write after which the power is cut, and who started that write. */
  readonly crashes: { readonly write: number; readonly by: string }[];
  /** Of the first of them. */
  readonly schedule: Schedule;
}

export interface CrashReport {
  readonly search: 'complete' | 'cut-short';
  readonly writes: number;
  readonly runs: number;
  readonly outcomes: readonly CrashOutcome[];
  /** What kept the program itself from its end. */
  readonly failure?: Pick<Discovery, 'kind' | 'text'>;
}

/** Every crash leaves these, so they tell none from another. */
const EXPECTED = ['not-clean'];

/** `check` is a program that must exit with 0 on the repaired disks. */
export function exploreCrashes(subject: Subject, options: SearchOptions, check?: MachinePlan): CrashReport {
  const { maxRuns, shard = { index: 1, count: 1 } } = options;
  const units = subject.booted.plan.disks.map(({ unit }) => `disk ${unit}`);
  const outcomes = new Map<string, CrashOutcome>();
  const writers = new Writers((pid) => trial.describe(pid));
  const counts = { writes: 0, runs: 0, skipped: 0 };

  function crashAt(point: Point): void {
    if (counts.writes++ % shard.count !== shard.index - 1) return;
    if (counts.runs >= maxRuns) return void counts.skipped++;
    counts.runs++;
    const damage = damageOf(subject, trial.machine, check);
    const telling = damage.some(({ dangerous }) => dangerous) ? damage.filter(({ dangerous }) => dangerous) : damage;
    const key = [...new Set(telling.map(({ kind }) => kind))].sort().join();
    const schedule = [{ ...point, next: POWER_CUT }];
    const outcome = outcomes.get(key) ?? { verdict: verdictOf(damage), damage, crashes: [], schedule };
    outcome.crashes.push({ write: counts.writes, by: writers.last });
    outcomes.set(key, outcome);
  }

  const decided = ({ point }: Decision): void => {
    if (point.does === 'writes' && units.includes(point.who)) crashAt(point);
  };
  const trial: Trial = new Trial(subject, [], { decided });
  trial.observer = writers;
  const { discovery, isEndless } = trial.run();
  return {
    search: isEndless || counts.skipped > 0 ? 'cut-short' : 'complete',
    writes: counts.writes,
    runs: counts.runs,
    outcomes: VERDICTS.flatMap((worst) => [...outcomes.values()].filter(({ verdict }) => verdict === worst)),
    failure: discovery && { kind: discovery.kind, text: discovery.text },
  };
}

/** Knows who started the write that has just ended. */
class Writers {
  last = '';
  private readonly byBlock = new Map<string, string>();

  constructor(private readonly describe: (pid: number) => string) {}

  reached(frame: Frame): boolean {
    const { mark, values, pid } = frame;
    if (mark !== bwrite.routine.entry && mark !== iodone.routine.entry) return false;
    const block = `block ${String(values.block)} of disk ${String(values.dev)}`;
    if (mark === iodone.routine.entry) this.last = `${this.byBlock.get(block) ?? 'a raw write'}: ${block}`;
    else this.byBlock.set(block, `${this.describe(pid)}, in ${outermostOf(frame).routine.name}`);
    return false;
  }
}

function outermostOf(frame: Frame): Frame {
  return frame.caller ? outermostOf(frame.caller) : frame;
}

function damageOf(subject: Subject, machine: Machine, check: MachinePlan | undefined): Damage[] {
  const disks = machine.plan.disks.map((disk) => ({
    ...disk,
    storage: deepCopy(machine.storageOf(disk.unit) ?? disk.storage),
  }));
  const damage: Damage[] = disks
    .filter(({ mount, storage }) => mount !== undefined || !isRefusal(detectFileSystem(storage)))
    .flatMap(({ storage }) => checkFileSystem(storage, { repair: check !== undefined }))
    .filter(({ kind }) => !EXPECTED.includes(kind))
    .map(({ kind, dangerous, text }) => ({ kind, dangerous, text }));
  const complaint = check && complaintOf(subject, check, disks);
  return complaint ? [{ kind: 'check', dangerous: true, text: complaint }, ...damage] : damage;
}

function complaintOf({ nameOf }: Subject, check: MachinePlan, disks: readonly BootDisk[]): string | undefined {
  const booted = Machine.boot({ ...check, disks }, () => undefined);
  if (isRefusal(booted)) return `The machine does not boot again: ${booted.refused}.`;
  const { discovery, output } = new Trial({ booted, nameOf }, []).run();
  if (!output) return `The check fails: ${discovery?.text ?? 'it does not end'}.`;
  const said = (output.stdout + output.stderr).trim();
  return output.status === 0
    ? undefined
    : `The check exits with ${output.status}${said && `: ${JSON.stringify(said)}`}.`;
}

function verdictOf(damage: readonly Damage[]): CrashOutcome['verdict'] {
  if (damage.some(({ kind, dangerous }) => dangerous && kind !== 'check')) return 'dangerous';
  return damage.length === 0 ? 'clean' : damage[0].kind === 'check' ? 'check-failed' : 'harmless';
}
