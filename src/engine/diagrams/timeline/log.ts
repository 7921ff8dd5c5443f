// The events of a run, in bounded memory: the newest in full, and the older ones as ever coarser digests.
import type { Subject, TimelineEvent, Topic } from './events';
import { merge, Page, PAGE_EVENTS, type Digest } from './page';
import { Spans } from './spans';

/** A little over a million events, at 24 bytes each. */
const MAX_PAGES = 256;
const MAX_DIGESTS = 512;

export class EventLog {
  readonly topics: Topic[] = [];
  /** The latest name of each process that has run, in guest text. */
  readonly names = new Map<number, string>();
  readonly digests: Digest[] = [];
  /** Never empty. */
  readonly pages = [new Page(0, new Spans(), this.topics)];

  constructor(private readonly maxPages = MAX_PAGES) {}

  get length(): number {
    const last = this.pages[this.pages.length - 1];
    return last.first + last.length;
  }

  /** The position of the oldest event that is kept in full. */
  get firstKept(): number {
    return this.pages[0].first;
  }

  add(step: number, time: number, lane: number, topic: number, subject?: Subject): void {
    const last = this.pages[this.pages.length - 1];
    (last.length < PAGE_EVENTS ? last : this.turnPage(last)).add(step, time, lane, topic, subject);
  }

  /** For a position from `firstKept` up to `length`. */
  event(position: number): TimelineEvent {
    const page = this.pageOf(position);
    return page.event(position - page.first);
  }

  spansBefore(position: number): Spans {
    const page = this.pageOf(position);
    return page.spansAfter(position - page.first);
  }

  /** The step and time at a position; where only a digest is left, those of its start. */
  momentAt(position: number): { step: number; time: number } {
    const digest = position < this.firstKept ? this.digests.findLast(({ first }) => first <= position) : undefined;
    const { step, time } = digest ?? this.event(position);
    return { step, time };
  }

  /** How many events had happened by the end of a step; among the digests, roughly. */
  countUpTo(step: number): number {
    const page = this.pages.findLast(({ steps, length }) => length > 0 && steps[0] <= step);
    if (!page) return this.digests.findLast((digest) => digest.step <= step)?.first ?? 0;
    return page.first + page.steps.subarray(0, page.length).findLastIndex((each) => each <= step) + 1;
  }

  /** Events that are kept only as digests stay. */
  forgetAfter(step: number): void {
    const count = Math.max(this.firstKept, this.countUpTo(step));
    const page = this.pageOf(count);
    this.pages.length = this.pages.indexOf(page) + 1;
    page.length = count - page.first;
  }

  private pageOf(position: number): Page {
    return this.pages[Math.min(Math.floor((position - this.firstKept) / PAGE_EVENTS), this.pages.length - 1)];
  }

  private turnPage(full: Page): Page {
    const page = new Page(full.first + full.length, full.spansAfter(full.length), this.topics);
    if (this.pages.push(page) > this.maxPages) this.digests.push(this.pages.splice(0, 1)[0].digest());
    if (this.digests.length > MAX_DIGESTS) this.mergeShortestPair();
    return page;
  }

  private mergeShortestPair(): void {
    const { digests } = this;
    const lengths = digests.slice(1).map(({ length }, index) => digests[index].length + length);
    const at = lengths.indexOf(Math.min(...lengths));
    digests.splice(at, 2, merge(digests[at], digests[at + 1]));
  }
}
