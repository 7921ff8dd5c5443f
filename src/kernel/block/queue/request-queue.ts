// The requests that wait for one disk, and what has become of those that waited before.
import { cylinderOf, type Direction, type Disk } from '../../../hardware/disk';
import type { Probe } from '../../observe/probe';
import type { Scheduler } from '../../sched/scheduler';
import type { Buffer } from '../buffer';
import type { BlockDevice } from '../device';
import { Cfq } from './cfq';
import { Anticipatory, Deadline } from './deadline';
import type { IoScheduler, IoSchedulerName } from './io-scheduler';
import { Request } from './request';
import { Elevator, Noop } from './simple';

const SCHEDULERS = { noop: Noop, elevator: Elevator, deadline: Deadline, anticipatory: Anticipatory, cfq: Cfq };

/** So many served requests are remembered, for the diagram. */
const REMEMBERED = 64;

/** Of the requests that went one way. Times are in microseconds. */
class Totals {
  requests = 0;
  merges = 0;
  bytes = 0;
  /** From queued to finished. */
  time = 0;
}

class Statistics {
  readonly reading = new Totals();
  readonly writing = new Totals();
  seeks = 0;
  /** Crossed by all the seeks. */
  cylinders = 0;
  busyTime = 0;
}

export class RequestQueue {
  readonly probe: Probe;
  readonly dev: number;
  readonly disk: Disk;
  policy: IoScheduler = new Noop();
  /** By the names of their files in /sys/block/dskN/queue. */
  readonly tunables = { max_sectors_kb: 64, read_ahead_kb: 64, nomerges: 0 };

  /** In the order that the scheduler has given them. */
  readonly waiting: Request[] = [];
  /** The disk is working on it. */
  active: Request | undefined = undefined;
  /** Why the disk has been left idle, until an interrupt that has been asked for. */
  pause: 'plugged' | 'anticipating' | undefined = undefined;

  /** The last to be served. */
  last: Request | undefined = undefined;
  statistics = new Statistics();
  private ring: Request[] = [];
  private lastId = 0;

  constructor(
    readonly scheduler: Scheduler,
    readonly device: BlockDevice,
  ) {
    this.probe = scheduler.probe;
    this.dev = device.dev;
    this.disk = device.disk;
  }

  get now(): number {
    return this.scheduler.clock.now;
  }

  /** Those that have yet to finish. */
  get all(): Request[] {
    return this.active ? [this.active, ...this.waiting] : this.waiting;
  }

  /** Oldest first. */
  get served(): Request[] {
    return this.ring.toSorted((a, b) => a.started - b.started);
  }

  /** Changes the scheduler, and hands it the requests that are waiting. */
  use(name: IoSchedulerName): void {
    if (name === this.policy.name) return;
    this.policy = new SCHEDULERS[name]();
    for (const request of this.waiting.splice(0).sort((a, b) => a.id - b.id)) this.insert(request);
  }

  /** Keeps an idle disk from starting until the caller sleeps or leaves the kernel, so that a batch can be merged. */
  plug(): void {
    if (!this.active && !this.pause) this.pauseUntil(this.now, 'plugged');
  }

  pauseUntil(time: number, reason: 'plugged' | 'anticipating'): void {
    this.pause = reason;
    this.scheduler.clock.schedule(time, this.device);
  }

  newRequest(buffer: Buffer, direction: Direction): Request {
    return new Request(++this.lastId, buffer, direction, this.scheduler.caller.pid, this.now);
  }

  canMerge(one: Request, other: Request): boolean {
    const touch = one.end === other.offset || other.end === one.offset;
    if (!touch || one.direction !== other.direction || this.tunables.nomerges) return false;
    return one.length + other.length <= this.tunables.max_sectors_kb * 1024;
  }

  insert(request: Request): void {
    const place = this.policy.placeOf(this, request);
    if (place === this.waiting.length) this.waiting.push(request);
    else this.waiting.splice(place, 0, request);
  }

  /** Gives a waiting request to the disk, at a moment that is now or has only just been. */
  start(request: Request, moment: number): void {
    const { disk, waiting, statistics } = this;
    if (request === waiting[0]) waiting.shift();
    else waiting.splice(waiting.indexOf(request), 1);
    const distance = Math.abs(cylinderOf(request.offset) - cylinderOf(disk.head));
    if (distance > 0) statistics.seeks++;
    statistics.cylinders += distance;
    this.active = request;
    request.from = disk.head;
    request.started = moment;
    request.finished = moment + disk.latency(request.offset, request.length, moment);
    this.scheduler.clock.schedule(request.finished, this.device);
  }

  retire(request: Request): void {
    const { statistics } = this;
    const totals = request.direction === 'reading' ? statistics.reading : statistics.writing;
    this.ring[(statistics.reading.requests + statistics.writing.requests) % REMEMBERED] = request;
    totals.requests++;
    totals.merges += request.buffers.length - 1;
    totals.bytes += request.length;
    totals.time += request.finished - request.queued;
    statistics.busyTime += request.finished - request.started;
    request.buffers = [];
    this.last = request;
    this.active = undefined;
  }

  /** For the end of boot, which is no part of a run. */
  forgetPast(): void {
    this.statistics = new Statistics();
    this.ring = [];
    this.last = undefined;
    this.lastId = 0;
  }

  valuesOf(request: Request): { block: number; owner: number; request: Request } {
    return { block: Math.floor(request.offset / this.device.blockSize), owner: request.pid, request };
  }
}
