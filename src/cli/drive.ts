// Runs a machine to its end against the host's clock and input.
import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Ending, Halt, InputLog, Machine } from '../engine';
import { HostInput } from './input';

/** A few milliseconds' worth. */
const SLICE = 1_000_000;
/** How long a pipe may stay silent before the guest's virtual timers expire without it. */
const INPUT_PATIENCE = 500;

export interface Driving {
  readonly input: InputLog;
  /** In seconds. */
  readonly timeout?: number;
  /** Called after each slice. It may end the run. */
  afterSlice(halt: Halt): Ending | undefined;
}

export async function drive(machine: Machine, { input, timeout = Infinity, afterSlice }: Driving): Promise<Ending> {
  const [fromTerminal] = machine.plan.terminals;
  const host = new HostInput(input, fromTerminal);
  const deadline = performance.now() + 1000 * timeout;
  let patience = INPUT_PATIENCE;
  try {
    for (;;) {
      if (host.hasLeft) return { kind: 'signalled', signal: constants.signals.SIGHUP };
      const halt = machine.runSlice(SLICE);
      const ending = afterSlice(halt) ?? (halt.kind === 'ended' ? halt.ending : undefined);
      if (ending) return ending;
      const started = performance.now();
      if (started >= deadline) return { kind: 'timeout', seconds: timeout, sleepers: machine.describeSleepers() };

      const timer = halt.kind === 'waiting' ? (halt.timer ?? Infinity) / 1000 : 0;
      const isReal = machine.plan.settings.clock === 'real' && halt.kind === 'waiting';
      const wanted = machine.wantsInput && !fromTerminal;
      if (wanted) host.request();
      const wait = isReal || timer === Infinity ? timer : wanted ? patience : 0;
      if (wait > 0 && !input.hasWaiting) await host.wait(Math.min(wait, deadline - started));
      else if (fromTerminal || wanted) await setImmediate();
      if (wanted) patience = input.hasWaiting ? INPUT_PATIENCE : 0;

      if (halt.kind !== 'waiting') continue;
      if (isReal) machine.passTime(Math.ceil(1000 * (performance.now() - started)));
      else if (!input.hasWaiting && halt.timer !== undefined) machine.passTime(halt.timer);
    }
  } finally {
    host.close();
  }
}
