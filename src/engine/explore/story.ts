// Shrinks the schedule of a discovery, and tells it as who did what.
import type { Errno } from '../../abi/errors';
import type { Frame } from '../../kernel/observe/probe';
import { Process } from '../../kernel/process/process';
import { programOf } from '../guest-stack';
import { Sleep } from '../../kernel/sched/task';
import { describeArguments, describeResult } from '../trace/calls';
import type { Schedule } from './schedule';
import type { Decision, Option } from './stage';
import { Trial, type Discovery, type Place, type Subject } from './trial';

export interface Finding {
  readonly kind: Discovery['kind'];
  readonly text: string;
  readonly place?: Place;
  readonly preemptions: number;
  readonly story: readonly StoryLine[];
  readonly schedule: Schedule;
}

export interface StoryLine {
  readonly text: string;
  readonly place?: Place;
  /** It tells of a choice of who moves. */
  readonly isTurn?: boolean;
}

const MAX_SHRINKING_EFFORT = 300;
/** So many lines are kept on each side of a turn, and before the end. */
const CONTEXT = 6;
const MAX_LINES = 80;

export function tell(subject: Subject, discovery: Discovery, found: Schedule): Finding {
  return narrate(subject, shrink(subject, discovery, found), () => discovery);
}

/** It is not shrunk, since each try would take as long again. */
export function tellEndless(subject: Subject, schedule: Schedule): Finding {
  return narrate(subject, schedule, (trial) => {
    const pids = trial.machine.kernel.processes.all.flatMap(({ pid, isLiveGuest }) => (isLiveGuest ? pid : []));
    const text = pids.map((pid) => `${trial.describe(pid)} has still not ended`).join('\n');
    return { kind: 'endless', text, identity: '' };
  });
}

function narrate(subject: Subject, schedule: Schedule, otherwise: (trial: Trial) => Discovery): Finding {
  const lines: StoryLine[] = [];
  let preemptions = 0;
  const decided = (decision: Decision, chosen: Option | undefined): void => {
    if (chosen?.preempts) preemptions++;
    if (!trial.machine.isShuttingDown) lines.push(...describeDecision(trial, decision, chosen));
  };
  const trial = new Trial(subject, schedule, { decided });
  trial.observer = {
    reached: () => false,
    returned: (frame, result) => lines.push(...describeCall(trial, frame, result as number | Errno)),
  };
  const { kind, text, place } = trial.run().discovery ?? otherwise(trial);
  const lastPlace = kind === 'deadlock' ? lines.findLast((line) => line.place)?.place : undefined;
  return { kind, text, place: place ?? lastPlace, preemptions, story: abridge(lines), schedule };
}

/** Drops ever smaller stretches of directions, wherever the same thing is discovered without them. */
function shrink(subject: Subject, { kind, identity }: Discovery, schedule: Schedule): Schedule {
  let spent = 0;
  for (let length = Math.ceil(schedule.length / 2); length > 0; length >>= 1) {
    for (let end = schedule.length; end > 0 && spent < MAX_SHRINKING_EFFORT; end -= length) {
      const { discovery, follower, effort } = new Trial(
        subject,
        schedule.toSpliced(Math.max(0, end - length), length),
      ).run();
      spent += Math.max(1, effort);
      const isSame = discovery?.kind === kind && discovery.identity === identity;
      if (isSame && follower.taken.length < schedule.length) schedule = follower.taken;
    }
  }
  return schedule;
}

function describeDecision(trial: Trial, { point, occasion, options }: Decision, chosen?: Option): StoryLine[] {
  const current = trial.machine.kernel.scheduler.current as Process | undefined;
  const doing = point.does.replace(/ on line \d+$/, '');
  const lines: StoryLine[] = [];
  const add = (text: string, process = current, isTurn = false): unknown =>
    lines.push({ text, place: process && trial.placeOf(process.pid), isTurn });
  const mover = chosen?.mover;
  const next = mover instanceof Process ? `${mover.title} runs` : `${chosen?.name} interrupts`;

  if (current?.state === 'zombie') add(`${current.title} ends`);
  if (current?.isLiveGuest && current.state === 'sleeping' && current.manner !== Sleep.Firm)
    add(`${current.title} ${doing}`);
  if (current && occasion !== 'free' && mover !== current) {
    const spins = trial.follower.stage.spins.has(current.pid);
    const how = spins ? 'spins' : occasion === 'slice' ? doing : `is preempted before it ${doing}`;
    add(`${current.title} ${how}, and ${next}`, current, true);
  } else if (chosen !== options.at(0)) {
    lines.push({ text: `${next} next`, isTurn: true });
  }
  const access = mover instanceof Process && !mover.signalled && trial.follower.stage.accesses.get(mover.pid);
  if (access)
    add(`${mover.title} ${access === 'load' ? 'reads' : 'writes'} shared memory${sourceLineOf(trial, mover)}`, mover);
  return lines;
}

function sourceLineOf(trial: Trial, process: Process): string {
  const place = trial.placeOf(process.pid);
  const text = place && programOf(trial.machine, process)?.debug.sourceText(place.uri);
  return text ? `: ${text.split('\n', place.line)[place.line - 1].trim()}` : '';
}

function describeCall(trial: Trial, frame: Frame, result: number | Errno): StoryLine[] {
  const { routine, pid } = frame;
  const process = routine.kind === 'syscall' && !frame.caller ? trial.machine.kernel.processes.get(pid) : undefined;
  if (!process?.isLiveGuest || routine.name === 'abort') return [];
  const call = `${routine.name}(${describeArguments(frame, process.space, result)}) = ${describeResult(frame, result)}`;
  return [{ text: `${process.title}: ${call}`, place: trial.placeOf(pid) }];
}

function abridge(lines: readonly StoryLine[]): StoryLine[] {
  const gap = { text: '...' };
  const isKept = (at: number): boolean =>
    at >= lines.length - CONTEXT ||
    lines.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(({ isTurn }) => isTurn);
  const kept = lines.flatMap((line, at) => (isKept(at) ? line : at === 0 || isKept(at - 1) ? gap : []));
  return kept.length > MAX_LINES ? kept.toSpliced(MAX_LINES / 2, kept.length - MAX_LINES, gap) : kept;
}
