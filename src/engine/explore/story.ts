// Shrinks the schedule of a discovery, and tells it as who did what.
import type { Errno } from '../../abi/errors';
import type { Frame } from '../../kernel/observe/probe';
import { Process } from '../../kernel/process/process';
import { describeArguments, describeResult } from '../trace/calls';
import type { Schedule } from './schedule';
import type { Decision, Option } from './stage';
import { Trial, type Discovery, type Subject } from './trial';

export interface Finding {
  readonly kind: Discovery['kind'];
  readonly text: string;
  readonly preemptions: number;
  readonly story: readonly string[];
  readonly schedule: Schedule;
}

interface Line {
  readonly text: string;
  /** It tells of a direction. */
  readonly isTurn?: boolean;
}

const MAX_SHRINKING_RUNS = 300;
/** So many lines are kept on each side of a turn, and before the end. */
const CONTEXT = 5;

export function tell(subject: Subject, discovery: Discovery, found: Schedule): Finding {
  const schedule = shrink(subject, discovery, found);
  const lines: Line[] = [];
  let preemptions = 0;
  const decided = (decision: Decision, chosen: Option | undefined): void => {
    if (!chosen || chosen === decision.options[0]) return;
    if (chosen.preempts) preemptions++;
    lines.push({ text: describeTurn(trial, decision, chosen), isTurn: true });
  };
  const trial = new Trial(subject, schedule, { decided });
  trial.observer = {
    reached: () => false,
    returned: (frame, result) => lines.push(...describeCall(trial, frame, result as number | Errno)),
  };
  const { kind, text } = trial.run().discovery ?? discovery;
  return { kind, text, preemptions, story: abridge(lines), schedule };
}

/** Drops ever smaller stretches of directions, wherever the same thing is discovered without them. */
function shrink(subject: Subject, { kind, identity }: Discovery, schedule: Schedule): Schedule {
  let runs = 0;
  for (let length = Math.ceil(schedule.length / 2); length > 0; length >>= 1) {
    for (let end = schedule.length; end > 0 && runs++ < MAX_SHRINKING_RUNS; end -= length) {
      const { discovery, follower } = new Trial(subject, schedule.toSpliced(Math.max(0, end - length), length)).run();
      const isSame = discovery?.kind === kind && discovery.identity === identity;
      if (isSame && follower.taken.length < schedule.length) schedule = follower.taken;
    }
  }
  return schedule;
}

function describeTurn(trial: Trial, { point, occasion }: Decision, { mover, name }: Option): string {
  const next = mover instanceof Process ? `${mover.title} runs` : `${name} interrupts`;
  const { current } = trial.machine.kernel.scheduler;
  if (!current) return `>> ${next} next`;
  const who = trial.describe(current.pid);
  if (occasion === 'call') return `>> ${who} is preempted before it ${point.does}, and ${next}`;
  return `>> ${who} ${point.does}, and ${next}`;
}

function describeCall(trial: Trial, frame: Frame, result: number | Errno): Line[] {
  const { routine, pid } = frame;
  const process = routine.kind === 'syscall' && !frame.caller ? trial.machine.kernel.processes.get(pid) : undefined;
  if (!process || process.kernelProgram) return [];
  if (!process.isLiveGuest) return [{ text: `${process.title} ends` }];
  const call = `${routine.name}(${describeArguments(frame, process.space, result)}) = ${describeResult(frame, result)}`;
  return [{ text: `${trial.describe(pid)}: ${call}` }];
}

function abridge(lines: readonly Line[]): string[] {
  const isKept = (at: number): boolean =>
    at >= lines.length - CONTEXT ||
    lines.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(({ isTurn }) => isTurn);
  return lines.flatMap(({ text }, at) => (isKept(at) ? text : at === 0 || isKept(at - 1) ? '...' : []));
}
