// What the parts of the CPU share during a run.
import { Context } from './context';
import type { Mmu } from './mmu';
import type { StatementSet } from './watch';

export class Core {
  context = new Context();
  /** The context's registers. While an instruction runs outside the main loop, the pc is already past it. */
  registers = this.context.registers;
  /** The index in the MMU's `words` of register 0. */
  window = 0;
  /** How many more instructions may run. */
  left = 0;
  statements: StatementSet | undefined;
  anyInstruction = false;
  /** For taking a floating-point number apart. */
  readonly scratch = new DataView(new ArrayBuffer(8));

  constructor(readonly mmu: Mmu) {}
}
