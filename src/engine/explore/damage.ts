// What fsck, and then the user's own check, find on the disks that a crash leaves.
import { bytesOfText } from '../../abi/text';
import type { BootDisk } from '../../kernel/boot';
import { isRefusal } from '../../kernel/fs/bytes';
import { checkFileSystem, detectFileSystem } from '../../kernel/fs/tools';
import { Machine, type MachinePlan } from '../machine';
import { crashPointsOf, type CrashPoint, type Writer } from './crash-points';
import type { Point } from './schedule';
import { Trial, type Subject } from './trial';

export interface Damage {
  /** One of fsck's, or `check` for the user's own. */
  readonly kind: string;
  readonly dangerous: boolean;
  readonly text: string;
}

export interface Crash extends Writer {
  readonly write: number;
  readonly point: Point;
  readonly damage: readonly Damage[];
}

/** Every crash leaves these, so they tell none from another. */
const EXPECTED = ['not-clean'];

export class Inspector {
  private points: Iterator<CrashPoint, unknown> | undefined;
  private wanted = 0;

  constructor(private readonly subject: Subject) {}

  /** Writes that are asked for in order take one run between them. */
  crashAfter(number: number): Crash | undefined {
    if (number <= this.wanted) this.points = undefined;
    this.wanted = number;
    const points = (this.points ??= crashPointsOf(this.subject, (write) => write >= this.wanted));
    for (let next; !(next = points.next()).done;) {
      const { disks = [], stdout, ...crash } = next.value;
      if (crash.write === number) return { ...crash, damage: damageOf(this.subject, disks, stdout) };
    }
    return undefined;
  }
}

function damageOf(subject: Subject, disks: readonly BootDisk[], stdout: string): Damage[] {
  const { check } = subject;
  const damage: Damage[] = disks
    .filter(({ mount, storage }) => mount !== undefined || !isRefusal(detectFileSystem(storage)))
    .flatMap(({ storage }) => checkFileSystem(storage, { repair: check !== undefined }))
    .filter(({ kind }) => !EXPECTED.includes(kind))
    .map(({ kind, dangerous, text }) => ({ kind, dangerous, text }));
  const complaint = check && complaintOf(subject, { ...check, disks }, stdout);
  return complaint ? [{ kind: 'check', dangerous: true, text: complaint }, ...damage] : damage;
}

/** The check reads what the program had printed, and so knows what had been promised. */
function complaintOf({ nameOf, seed }: Subject, check: MachinePlan, printed: string): string | undefined {
  const booted = Machine.boot(check, () => undefined);
  if (isRefusal(booted)) return `The machine does not boot again: ${booted.refused}.`;
  const { discovery, output } = new Trial({ booted, nameOf, seed, input: bytesOfText(printed) }, []).run();
  if (!output) return `The check fails: ${discovery?.text ?? 'it does not end'}.`;
  const said = (output.stdout + output.stderr).trim();
  return output.status === 0
    ? undefined
    : `The check exits with ${output.status}${said && `: ${JSON.stringify(said)}`}.`;
}
