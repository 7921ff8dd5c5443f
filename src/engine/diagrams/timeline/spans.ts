// Turns events into spans: a process's system calls and states, and a disk's transfers.
import { Kind, type TimelineEvent } from './events';

export type SpanKind = 'call' | 'transfer' | 'running' | 'ready' | 'sleeping' | 'stopped';

export interface OpenSpan {
  readonly kind: SpanKind;
  readonly lane: number;
  readonly opening: TimelineEvent;
}

export class Spans {
  /** Hears of each span as it ends. */
  onClose?: (span: OpenSpan, closing: TimelineEvent) => void;

  /** A lane has at most one call or transfer open, and one state. */
  constructor(
    private readonly work = new Map<number, OpenSpan>(),
    private readonly states = new Map<number, OpenSpan>(),
    private running?: number,
  ) {}

  get open(): OpenSpan[] {
    return [...this.work.values(), ...this.states.values()];
  }

  copy(): Spans {
    return new Spans(new Map(this.work), new Map(this.states), this.running);
  }

  take(event: TimelineEvent): void {
    const { lane } = event;
    switch (event.topic.kind) {
      case Kind.Call:
        return this.change(this.work, lane, event, 'call');
      case Kind.Transfer:
        return this.change(this.work, lane, event, 'transfer');
      case Kind.Return:
      case Kind.TransferDone:
        return this.change(this.work, lane, event);
      case Kind.Run:
        return this.run(event);
      case Kind.Sleep:
        return this.change(this.states, lane, event, 'sleeping');
      case Kind.Stop:
        return this.change(this.states, lane, event, 'stopped');
      case Kind.Wake:
        return this.change(this.states, lane, event, 'ready');
      case Kind.Exit:
        this.change(this.work, lane, event);
        return this.change(this.states, lane, event);
      case Kind.Situation:
    }
  }

  private run(event: TimelineEvent): void {
    const before = this.running === undefined ? undefined : this.states.get(this.running);
    if (before?.kind === 'running' && before.lane !== event.lane) this.change(this.states, before.lane, event, 'ready');
    this.running = event.lane;
    this.change(this.states, event.lane, event, 'running');
  }

  private change(track: Map<number, OpenSpan>, lane: number, event: TimelineEvent, kind?: SpanKind): void {
    const before = track.get(lane);
    if (before) this.onClose?.(before, event);
    if (kind) track.set(lane, { kind, lane, opening: event });
    else track.delete(lane);
  }
}
