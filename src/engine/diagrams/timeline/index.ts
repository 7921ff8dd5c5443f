// A window on the timeline. Events stand at equal distances, since kernel code takes no virtual time and a disk a lot.
// A narrow window has every event; a wide one, how many each lane had in each of its columns.
import { printable } from '../../../abi/text';
import { INTERRUPTS } from '../../../kernel/observe/probe';
import { isAlgorithm, type Diagram, type Stop } from '../diagram';
import { diskOfLane, Kind, type Subject, type TimelineEvent, type Topic } from './events';
import type { EventLog } from './log';
import type { OpenSpan, SpanKind } from './spans';

export interface TimelineOptions {
  /** The position at which the window starts. Without it, the window keeps the present in sight. */
  readonly from: number;
  readonly length: number;
}

export interface Moment {
  readonly position: number;
  readonly step: number;
  readonly time: number;
}

export interface Span extends Moment {
  readonly kind: SpanKind;
  readonly name: string;
  readonly subject?: Subject;
  /** Absent if it lasts beyond the window. */
  readonly end?: Moment;
  readonly result?: Subject;
}

export interface Point extends Moment, Omit<Topic, 'kind'> {
  readonly kind: 'situation' | 'wake' | 'exit';
  /** For a wakeup, the lane that it came from. */
  readonly subject?: Subject;
}

export interface Lane {
  readonly id: number;
  readonly kind: 'process' | 'disk' | 'interrupts';
  /** Its pid or its device. */
  readonly number: number;
  name: string;
  readonly spans: Span[];
  readonly points: Point[];
  /** In a summary, its events in each column. */
  readonly counts: number[];
}

export interface TimelineModel {
  readonly total: number;
  /** How many events have happened. The others lie ahead of a run that has gone back. */
  readonly now: number;
  readonly from: number;
  readonly length: number;
  readonly summarised: boolean;
  /** Where the window's columns start; unless it is summarised, each event is one. */
  readonly columns: readonly Moment[];
  readonly lanes: readonly Lane[];
  /** How many quieter lanes were left out. */
  readonly omitted: number;
}

const DEFAULT_LENGTH = 28;
const MAX_DETAILED = 400;
const SUMMARY_COLUMNS = 80;
const MAX_LANES = 40;
/** The part of the window that shows what lies ahead, where that is known. */
const AHEAD = 0.25;

export const timeline: Diagram<TimelineModel, TimelineOptions> = {
  fits: (frame) => !frame.caller && isAlgorithm(frame, 'swtch', 'wakeup'),

  model(stop, options) {
    const { log } = stop;
    const [total, now] = [log.length, eventsSoFar(stop)];
    const length = Math.max(1, Math.round(options.length ?? DEFAULT_LENGTH));
    const from = Math.max(0, Math.min(Math.round(options.from ?? now - length * (1 - AHEAD)), total - length));
    const to = Math.min(from + length, total);
    const summarised = to - from > MAX_DETAILED || from < log.firstKept;
    const width = summarised ? Math.ceil((to - from) / SUMMARY_COLUMNS) : 1;
    const columns = Array.from({ length: Math.ceil((to - from) / width) }, (_, index) => {
      return { position: from + index * width, ...log.momentAt(from + index * width) };
    });
    const lanes = new Lanes();
    if (summarised) summarise(log, lanes, from, to, width);
    else detail(log, lanes, from, to);
    return { total, now, from, length, summarised, columns, ...lanes.busiest(stop) };
  },
};

/** A call returns after its last mark, so a machine that stands at that mark has the return still to come. */
function eventsSoFar({ log, machine, frames }: Stop): number {
  const count = log.countUpTo(machine.step);
  const last = count > log.firstKept ? log.event(count - 1) : undefined;
  return frames.length > 0 && last?.step === machine.step && last.topic.kind === Kind.Return ? count - 1 : count;
}

class Lanes {
  private readonly lanes = new Map<number, Lane>();

  get(id: number): Lane {
    let lane = this.lanes.get(id);
    if (lane) return lane;
    const kind = id === INTERRUPTS ? 'interrupts' : id > 0 ? 'process' : 'disk';
    lane = { id, kind, number: id < 0 ? diskOfLane(id) : id, name: '', spans: [], points: [], counts: [] };
    this.lanes.set(id, lane);
    return lane;
  }

  /** Processes first, then interrupts, then disks. */
  busiest({ kernel, log }: Stop): Pick<TimelineModel, 'lanes' | 'omitted'> {
    const weight = ({ spans, points, counts }: Lane): number =>
      counts.reduce((sum, count) => sum + count, spans.filter(({ end }) => end).length + points.length);
    const rank = ({ id }: Lane): number => (id > 0 ? id : Number.MAX_SAFE_INTEGER / 2 - id);
    const weighed = [...this.lanes.values()].map((lane) => ({ lane, weight: weight(lane) }));
    const lanes = weighed.sort((a, b) => b.weight - a.weight).map(({ lane }) => lane);
    const omitted = lanes.splice(MAX_LANES).length;
    for (const lane of lanes) {
      lane.name = printable(kernel.processes.get(lane.id)?.name ?? log.names.get(lane.id) ?? '');
      lane.counts.splice(0, Infinity, ...Array.from(lane.counts, (count = 0) => Math.ceil(count)));
    }
    return { lanes: lanes.sort((a, b) => rank(a) - rank(b)), omitted };
  }
}

const momentOf = ({ position, step, time }: TimelineEvent): Moment => ({ position, step, time });
const shown = (subject: Subject): Subject => (typeof subject === 'string' ? printable(subject) : subject);

function detail(log: EventLog, lanes: Lanes, from: number, to: number): void {
  const spans = log.spansBefore(from);
  const keep = ({ kind, lane, opening }: OpenSpan, closing?: TimelineEvent): void => {
    const subject = kind === 'running' || kind === 'ready' ? undefined : shown(opening.subject);
    const result = closing?.topic.kind === Kind.Return ? shown(closing.subject) : undefined;
    const end = closing && momentOf(closing);
    lanes.get(lane).spans.push({ ...momentOf(opening), kind, name: opening.topic.name, subject, end, result });
  };
  spans.onClose = keep;
  for (let position = from; position < to; position++) {
    const event = log.event(position);
    spans.take(event);
    const kind = pointKindOf(event.topic.kind);
    if (kind)
      lanes.get(event.lane).points.push({ ...event.topic, ...momentOf(event), kind, subject: shown(event.subject) });
    if (kind === 'wake') lanes.get(event.subject as number);
  }
  for (const span of spans.open) keep(span);
}

function pointKindOf(kind: Kind): Point['kind'] | undefined {
  return kind === Kind.Situation ? 'situation' : kind === Kind.Wake ? 'wake' : kind === Kind.Exit ? 'exit' : undefined;
}

function summarise(log: EventLog, lanes: Lanes, from: number, to: number, width: number): void {
  const count = (lane: number, column: number, events: number): void => {
    const { counts } = lanes.get(lane);
    counts[column] = (counts[column] ?? 0) + events;
  };
  for (const { first, length, counts } of log.digests) {
    // A digest's events are taken to be spread evenly over it.
    for (let at = Math.max(first, from), end = Math.min(first + length, to); at < end;) {
      const column = Math.floor((at - from) / width);
      const next = Math.min(end, from + (column + 1) * width);
      for (const [lane, events] of counts) count(lane, column, (events * (next - at)) / length);
      at = next;
    }
  }
  for (const page of log.pages) {
    for (let at = Math.max(page.first, from), end = Math.min(page.first + page.length, to); at < end; at++) {
      count(page.lanes[at - page.first], Math.floor((at - from) / width), 1);
    }
  }
}
