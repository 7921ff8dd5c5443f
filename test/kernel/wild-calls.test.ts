// Every system call with wild arguments, from six processes: errors and signals, but never a panic, a leak or damage.
import { expect, test } from 'vitest';
import { InputLog, Machine } from '../../src/engine';
import { TABLES } from '../../src/engine/catalogue';
import { forSeeds, seededRandom } from '../support/fuzz';
import { planOf, rowsOf, runPlan, withSettings } from '../support/guest';
import { THEMES, WILD_FILES, WILD_SOURCE, wildSettings } from './wild-program';

const plan = await planOf(WILD_SOURCE, { files: WILD_FILES });

/** Runs it unwatched, going on from a snapshot every so often. Returns the time at which it ended. */
function runThroughSnapshots(plan, stdin: string, seed: number) {
  const random = seededRandom(seed);
  const surroundings = { input: new InputLog(), write() {}, notify() {} };
  surroundings.input.give(Buffer.from(stdin));
  surroundings.input.end();
  let machine = Machine.restore(
    Machine.boot(plan, () => {}),
    surroundings,
  );
  for (let due = 0, halt; (halt = machine.run(400)).kind !== 'ended';) {
    if (halt.kind === 'waiting') throw new Error(`it waits for input that has ended: ${machine.describeSleepers()}`);
    if (machine.kernel.turn < due || !machine.atRest) continue;
    due = machine.kernel.turn + 200 + random(600);
    machine.checkInvariants();
    for (const { name } of TABLES) rowsOf(machine, name);
    machine = Machine.restore(machine.snapshot(), surroundings);
  }
  const ending = machine.shutDown() ?? machine.ending;
  if (ending.kind === 'panic') throw ending.cause;
  return machine.time;
}

test.each(Object.entries(THEMES).map(([name, [, calls]], index) => [name, calls, index]))(
  '%s',
  async (_, calls, theme) => {
    let succeeded = 0;
    const watcher = {
      reached: () => false,
      returned({ routine }, result) {
        if (routine.kind === 'syscall' && typeof result === 'number' && calls.test(routine.name)) succeeded++;
      },
    };
    await forSeeds(1, (seed) => {
      const [varied, stdin] = [withSettings(plan, wildSettings(seed + theme)), `${seed} ${theme}`];
      const { machine } = runPlan(varied, { stdin, noEvents: true, watcher });
      expect(runThroughSnapshots(varied, stdin, seed)).toBe(machine.time);
    });
    expect(succeeded).toBeGreaterThan(20);
  },
);
