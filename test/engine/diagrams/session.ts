// Runs a guest under the diagrams' recorder, and stops it where a test says.
import { readFileSync } from 'node:fs';
import { combineWatchers, InputLog, Machine, type Frame, type Snapshot, type Watcher } from '../../../src/engine';
import { Diagrams, type DiagramName, type ModelOf, type OptionsOf } from '../../../src/engine/diagrams';
import type { EventLog } from '../../../src/engine/diagrams/timeline/log';
import { planOf, type GuestOptions } from '../../support/guest';

export const example = (name: string) => readFileSync(`examples/${name}.guest`, 'utf8');

export class Session {
  machine: Machine;
  readonly diagrams: Diagrams;
  private wanted: (frame: Frame) => boolean;

  private constructor(
    private readonly booted: Snapshot,
    log?: EventLog,
  ) {
    this.diagrams = new Diagrams(() => this.machine, log);
    this.rewind([this.diagrams]);
  }

  static async start(source: string, options: GuestOptions = {}, log?: EventLog) {
    return new Session(Machine.boot(await planOf(source, options), () => {}) as Snapshot, log);
  }

  /** Back to step 0. As under the debugger, the recorder does not hear of a replay. */
  rewind(observers: Watcher[] = []) {
    const input = new InputLog();
    input.end();
    const watcher = combineWatchers([...observers, { reached: (frame) => this.wanted(frame) }]);
    this.machine = Machine.restore(this.booted, { input, watcher, write() {}, notify() {} });
    return this;
  }

  /** Runs on to a mark such as "getblk.hit", or to an entry such as "syscall:open", at which the values are these. */
  to(place: string, values: Record<string, unknown> = {}) {
    const [, prefix, name, label = 'entry'] = /^(syscall:)?(\w+)(?:\.(.+))?$/.exec(place)!;
    const found = this.until(
      ({ routine, mark, values: marked }) =>
        routine.name === name &&
        mark.label === label &&
        (routine.kind === 'syscall') === (prefix !== undefined) &&
        Object.entries(values).every(([key, value]) => marked[key] === value),
    );
    if (!found) throw new Error(`the run ended before ${place}`);
    return this;
  }

  /** Returns false if the run ends first. */
  until(wanted: (frame: Frame) => boolean) {
    this.wanted = wanted;
    for (;;) {
      const halt = this.machine.run(1e6);
      if (halt.kind === 'ended' && halt.ending.kind === 'panic') throw halt.ending.cause;
      if (halt.kind === 'ended' || halt.kind === 'mark') return halt.kind === 'mark';
    }
  }

  /** As a client gets it: through JSON. */
  model<Name extends DiagramName>(name: Name, options?: OptionsOf<Name>): ModelOf<Name> {
    return JSON.parse(JSON.stringify(this.diagrams.answer({ name, options: { [name]: options } }).model));
  }
}
