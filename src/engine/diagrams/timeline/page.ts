// A stretch of the timeline: a page has every event, in columns, and a digest only how busy each lane was.
import { Kind, type Subject, type TimelineEvent, type Topic } from './events';
import type { Spans } from './spans';

export const PAGE_EVENTS = 4096;
/** A digest keeps so many lanes, the busiest. */
const DIGEST_LANES = 32;
/** In place of a number that is no int32: the subject is among `others`, if there is one. */
const ELSEWHERE = -(2 ** 31);

export interface Digest {
  /** The position, step and time of its first event. */
  readonly first: number;
  readonly step: number;
  readonly time: number;
  readonly length: number;
  readonly counts: ReadonlyMap<number, number>;
}

export class Page {
  length = 0;
  readonly steps = new Float64Array(PAGE_EVENTS);
  readonly lanes = new Int16Array(PAGE_EVENTS);
  private readonly times = new Float64Array(PAGE_EVENTS);
  private readonly topics = new Uint16Array(PAGE_EVENTS);
  private readonly numbers = new Int32Array(PAGE_EVENTS);
  private readonly others = new Map<number, Subject>();

  /** `opening` has the spans that were open before its first event. */
  constructor(
    readonly first: number,
    readonly opening: Spans,
    private readonly allTopics: readonly Topic[],
  ) {}

  add(step: number, time: number, lane: number, topic: number, subject: Subject): void {
    const index = this.length++;
    const fits = typeof subject === 'number' && (subject | 0) === subject && subject !== ELSEWHERE;
    this.steps[index] = step;
    this.times[index] = time;
    this.lanes[index] = lane;
    this.topics[index] = topic;
    this.numbers[index] = fits ? subject : ELSEWHERE;
    if (!fits && (subject !== undefined || this.others.has(index))) this.others.set(index, subject);
  }

  event(index: number): TimelineEvent {
    return {
      position: this.first + index,
      step: this.steps[index],
      time: this.times[index],
      lane: this.lanes[index],
      topic: this.allTopics[this.topics[index]],
      subject: this.numbers[index] === ELSEWHERE ? this.others.get(index) : this.numbers[index],
    };
  }

  /** The spans that are open after its first `count` events. */
  spansAfter(count: number): Spans {
    const spans = this.opening.copy();
    for (let index = 0; index < count; index++) {
      if (this.allTopics[this.topics[index]].kind !== Kind.Situation) spans.take(this.event(index));
    }
    return spans;
  }

  digest(): Digest {
    const counts = new Map<number, number>();
    const { first, length, lanes } = this;
    for (let start = 0, end = 0; start < length; start = end) {
      while (end < length && lanes[end] === lanes[start]) end++;
      counts.set(lanes[start], (counts.get(lanes[start]) ?? 0) + end - start);
    }
    return { first, length, step: this.steps[0], time: this.times[0], counts: busiest(counts) };
  }
}

export function merge(earlier: Digest, later: Digest): Digest {
  const counts = new Map(earlier.counts);
  for (const [lane, count] of later.counts) counts.set(lane, (counts.get(lane) ?? 0) + count);
  return { ...earlier, length: earlier.length + later.length, counts: busiest(counts) };
}

function busiest(counts: Map<number, number>): Map<number, number> {
  if (counts.size <= DIGEST_LANES) return counts;
  return new Map([...counts].sort(([, a], [, b]) => b - a).slice(0, DIGEST_LANES));
}
