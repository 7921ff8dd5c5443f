// Writes a run's timeline. It must hear of each mark once, and so of no replay. It builds nothing for one that is no event.
import { failed } from '../../../abi/errors';
import type { RequestQueue } from '../../../kernel/block/queue/request-queue';
import type { Kernel } from '../../../kernel/kernel';
import { ByMark } from '../../../kernel/observe/by-mark';
import type { Mark, Routine } from '../../../kernel/observe/listing';
import { INTERRUPTS, type Frame, type Watcher } from '../../../kernel/observe/probe';
import type { SleepEvent } from '../../../kernel/sched/event';
import type { Machine } from '../../machine';
import { isAlgorithm } from '../diagram';
import { Kind, laneOfDisk, type Subject, type Topic } from './events';
import { EventLog } from './log';

type Note = (kernel: Kernel, frame: Frame) => void;

/** Of a situation's values, and of a system call's, the first of these is what it is about. */
const SUBJECTS = ['errno', 'signal', 'name', 'logical', 'block', 'ino'];
const CALL_SUBJECTS = ['path', 'target', 'fd', 'block', 'ino', 'pid', 'status'];
const MAX_TEXT = 64;

export class Recorder implements Watcher {
  private readonly notes = new ByMark<Note | null>();
  private readonly topics: Readonly<Record<'return' | 'run' | 'sleep' | 'stop' | 'wake' | 'exit' | 'done', number>>;
  private readonly transferTopics: Readonly<Record<'reading' | 'writing', number>>;
  /** By device, the id of the request that its disk is working on. */
  private readonly transfers: (number | undefined)[] = [];
  /** Those of the machine that was last heard. A Map is too slow to walk at every mark. */
  private queues: RequestQueue[] = [];

  constructor(
    protected readonly machine: () => Machine,
    readonly log = new EventLog(),
  ) {
    const plain = (kind: Kind, name = ''): number => this.topic({ kind, name });
    this.topics = {
      ...{ return: plain(Kind.Return), run: plain(Kind.Run), sleep: plain(Kind.Sleep) },
      ...{ stop: plain(Kind.Stop), wake: plain(Kind.Wake), exit: plain(Kind.Exit), done: plain(Kind.TransferDone) },
    };
    this.transferTopics = { reading: plain(Kind.Transfer, 'reading'), writing: plain(Kind.Transfer, 'writing') };
  }

  reached(frame: Frame): boolean {
    const { kernel } = this.machine();
    if (this.log.length === 0 && kernel.scheduler.current) this.noteRun(kernel, kernel.scheduler.current.pid);
    this.noteTransfers(kernel);
    let note = this.notes.get(frame.mark);
    if (note === undefined) this.notes.set(frame.mark, (note = this.noteFor(frame.routine, frame.mark)));
    note?.(kernel, frame);
    return false;
  }

  returned(frame: Frame, result: unknown): void {
    if (frame.routine.kind !== 'syscall' || frame.caller) return;
    const { kernel } = this.machine();
    if (kernel.processes.get(frame.pid)?.state === 'zombie') return;
    this.add(kernel, frame.pid, this.topics.return, subjectOf(result));
  }

  forgetAfter(step: number): void {
    this.log.forgetAfter(step);
    for (const { dev, queue } of this.machine().kernel.cache.devices.values()) this.transfers[dev] = queue.active?.id;
  }

  private noteFor(routine: Routine, mark: Mark): Note | null {
    const [situation, change] = [mark.situation && this.situationNote(routine, mark), this.changeNote(routine, mark)];
    if (!situation || !change) return situation ?? change;
    return (kernel, frame) => [situation, change].forEach((note) => note(kernel, frame));
  }

  /** For a mark that begins or ends a span. */
  private changeNote(routine: Routine, mark: Mark): Note | null {
    if (routine.kind === 'syscall') return mark === routine.entry ? this.callNote(routine) : null;
    switch (`${routine.name}.${mark.label}`) {
      case 'swtch.choose':
        return (kernel, frame) => this.noteRun(kernel, frame.value('to') as number);
      case 'sleep.join':
        return (kernel, frame) => this.add(kernel, frame.pid, this.topics.sleep, reasonOf(frame));
      case 'wakeup.ready':
        return (kernel, frame) => {
          for (const pid of frame.value('sleepers') as number[]) this.add(kernel, pid, this.topics.wake, laneOf(frame));
        };
      case 'psignal.wake':
      case 'psignal.continue':
        return (kernel, frame) => this.add(kernel, frame.values.target as number, this.topics.wake, laneOf(frame));
      case 'pstop.leave':
        return (kernel, { pid }) => this.add(kernel, pid, this.topics.stop);
      case 'terminate.leave':
        return (kernel, { pid, values }) => this.add(kernel, pid, this.topics.exit, subjectOf(values.status));
      default:
        return null;
    }
  }

  private callNote({ name, values: formats }: Routine): Note {
    const topic = this.topic({ kind: Kind.Call, name });
    const parameter = CALL_SUBJECTS.find((each) => each in formats) ?? '';
    return (kernel, frame) => {
      if (!frame.caller) this.add(kernel, frame.pid, topic, subjectOf(frame.value(parameter)));
    };
  }

  private situationNote({ name, values }: Routine, { situation }: Mark): Note {
    const subjectName = SUBJECTS.find((each) => each in values && (each !== 'errno' || situation?.name === 'error'));
    const topic = this.topic({ kind: Kind.Situation, name, situation, subjectName });
    return (kernel, frame) =>
      this.add(kernel, laneOf(frame), topic, subjectOf(subjectName && frame.value(subjectName)));
  }

  private noteRun(kernel: Kernel, pid: number): void {
    this.log.names.set(pid, kernel.processes.get(pid)?.name ?? '');
    this.add(kernel, pid, this.topics.run);
  }

  /** The disk's queue is looked at; that holds whichever request it serves first. */
  private noteTransfers(kernel: Kernel): void {
    const { devices } = kernel.cache;
    if (this.queues.length !== devices.size || this.queues[0].probe !== kernel.probe) {
      this.queues = [...devices.values()].map(({ queue }) => queue);
    }
    for (const { dev, active } of this.queues) {
      if (active?.id === this.transfers[dev]) continue;
      if (this.transfers[dev] !== undefined) this.add(kernel, laneOfDisk(dev), this.topics.done);
      if (active) this.add(kernel, laneOfDisk(dev), this.transferTopics[active.direction], active.buffers[0].block);
      this.transfers[dev] = active?.id;
    }
  }

  private topic(topic: Topic): number {
    return this.log.topics.push(topic) - 1;
  }

  private add({ probe, scheduler }: Kernel, lane: number, topic: number, subject?: Subject): void {
    this.log.add(probe.step, scheduler.clock.now, lane, topic, subject);
  }
}

/** What a disk's interrupt does stands in the disk's lane. */
function laneOf(frame: Frame): number {
  if (frame.pid !== INTERRUPTS) return frame.pid;
  let outermost = frame;
  while (outermost.caller) outermost = outermost.caller;
  return isAlgorithm(outermost, 'iodone') ? laneOfDisk(outermost.value('dev') as number) : INTERRUPTS;
}

function reasonOf(frame: Frame): Subject {
  const event = (frame.value('event') as SleepEvent | undefined) ?? (frame.value('events') as SleepEvent[]).at(0);
  return subjectOf(event?.describe().what);
}

function subjectOf(value: unknown): Subject {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string') return failed(value) ? value.name : undefined;
  // Joined anew, since a slice would keep the whole of a long string alive.
  return value.length <= MAX_TEXT ? value : [...value.slice(0, MAX_TEXT), '...'].join('');
}
