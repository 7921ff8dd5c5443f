// An epoll: the open files that it watches, and those of them that may be ready. An interest does not keep its file
// open, and goes when the file's last descriptor does.
import { E, type Errno } from '../../abi/errors';
import { EPOLL_MODES } from '../../abi/io';
import type { Channel, FileWatcher, OpenFile } from '../fs/files/open-file';
import { BROKEN, eventsFor, READABLE, type Readiness } from '../fs/files/readiness';
import { atOnce, type Probe, type Steps } from '../observe/probe';
import { SleepEvent, type EventWatcher, type Wait, type Waitable } from '../sched/event';
import type { Scheduler } from '../sched/scheduler';
import { epnotice } from './ready-list';

const MODES = Object.values(EPOLL_MODES).reduce((all, mode) => all | mode, 0);
/** So many of its files are named when a wait on an epoll is described. */
const NAMED_WAITS = 3;

/** A struct epoll_event. */
export interface EpollEvent {
  readonly events: number;
  readonly data: number[];
}

export class Interest implements EventWatcher, FileWatcher {
  /** The POLL bits to report; none once a one-shot interest has fired. */
  wanted = 0;
  modes = 0;
  data: number[] = [];
  events: SleepEvent[] = [];

  constructor(
    readonly epoll: Epoll,
    readonly fd: number,
    readonly file: OpenFile,
  ) {
    epoll.interests.add(this);
    epoll.total.interests++;
    file.watchers.push(this);
  }

  get found(): number {
    return this.file.readiness.ready & this.wanted;
  }

  get sleptOn(): boolean {
    return this.wanted !== 0 && this.epoll.arrival.sleptOn;
  }

  set({ events, data }: EpollEvent): void {
    this.wanted = (events & ~MODES) | BROKEN;
    this.modes = events & MODES;
    this.data = data;
    this.watch(eventsFor(this.file.readiness, this.wanted));
  }

  notice(): Steps {
    return epnotice(this.epoll, this);
  }

  forget(): void {
    this.watch([]);
    this.file.watchers = this.file.watchers.filter((watcher) => watcher !== this);
    if (this.epoll.interests.delete(this)) this.epoll.total.interests--;
    this.epoll.ready.delete(this);
  }

  private watch(events: SleepEvent[]): void {
    for (const event of this.events) event.watchers = event.watchers.filter((watcher) => watcher !== this);
    for (const event of events) event.watchers = [...event.watchers, this];
    this.events = events;
  }
}

export class Epoll implements Channel, Waitable {
  readonly probe: Probe;
  readonly seekable = true;
  readonly interests = new Set<Interest>();
  /** Oldest first. One of them may have stopped being ready since it joined. */
  readonly ready = new Set<Interest>();
  readonly arrival = new SleepEvent(this);

  constructor(
    readonly scheduler: Scheduler,
    readonly file: OpenFile,
    /** Of all the epolls together. */
    readonly total: { interests: number },
  ) {
    this.probe = scheduler.probe;
  }

  get title(): string {
    return `epoll ${this.file.inode.ino}`;
  }

  /** The epolls that it watches. */
  get inner(): Epoll[] {
    return [...this.interests].map(({ file }) => file.channel).filter((channel) => channel instanceof Epoll);
  }

  /** The epolls that watch it. */
  get outer(): Epoll[] {
    return this.file.watchers.filter((watcher) => watcher instanceof Interest).map(({ epoll }) => epoll);
  }

  /** An interest is in a descriptor and an open file together. */
  find(fd: number, file: OpenFile): Interest | undefined {
    return file.watchers
      .filter((each) => each instanceof Interest)
      .find((each) => each.epoll === this && each.fd === fd);
  }

  readiness(): Readiness {
    return { ready: [...this.ready].some(({ found }) => found !== 0) ? READABLE : 0, input: this.arrival };
  }

  read(): Steps<Errno> {
    return atOnce(E.EINVAL);
  }

  write(): Steps<Errno> {
    return atOnce(E.EINVAL);
  }

  close(): Steps {
    for (const interest of this.interests) interest.forget();
    return atOnce(undefined);
  }

  describeWait(): Wait {
    const events = [...this.interests].flatMap(({ events, wanted }) => (wanted === 0 ? [] : events));
    if (events.length === 0) return { what: `an event on ${this.title}, which watches nothing` };
    const waits = events.slice(0, NAMED_WAITS).map((event) => event.describe());
    const more = events.length > NAMED_WAITS ? [`${events.length - NAMED_WAITS} more`] : [];
    const what = `an event on ${this.title} (${[...waits.map(({ what }) => what), ...more].join(', or ')})`;
    return events.length === 1 ? { ...waits[0], what } : { what };
  }
}
