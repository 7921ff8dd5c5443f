// The processor. It holds caches but nothing of the guest's, so it is no part of a machine's state: make one for each
// copy of physical memory.
import { Register } from '../../abi/frames';
import { fieldA, operationOf, resultSize, WINDOW_SIZE } from '../../abi/instructions';
import type { PhysicalMemory } from '../memory';
import { Access, type PageTable } from '../page-table';
import type { Context } from './context';
import { Core } from './core';
import { interpret } from './interpreter';
import { Mmu } from './mmu';
import { Trap } from './trap';
import { type AddressRange, overlapping, StatementSet, type Watch } from './watch';

export class Cpu {
  watch: Watch | undefined;
  /** How many instructions the last run completed. */
  executed = 0;
  private readonly mmu: Mmu;
  private readonly core: Core;
  private statements: StatementSet | undefined;

  constructor(memory: PhysicalMemory) {
    this.mmu = new Mmu(memory);
    this.core = new Core(this.mmu);
  }

  /** After `Trap.PageFault`. It is rounded if it is past 2^53. */
  get faultAddress(): number {
    return this.mmu.faultAddress;
  }

  get faultAccess(): Access {
    return this.mmu.faultAccess;
  }

  /** No instruction or frame can stand at that address, so no page would mend the fault. */
  get faultIsMisaligned(): boolean {
    return this.mmu.faultIsMisaligned;
  }

  /** After `Trap.Watchpoint`: the range that was stored into. */
  get storedRange(): AddressRange | undefined {
    return this.mmu.hit;
  }

  run(context: Context, pageTable: PageTable, budget: number): Trap {
    const { core, mmu } = this;
    core.context = context;
    core.registers = context.registers;
    core.anyInstruction = this.watch?.anyInstruction ?? false;
    mmu.hit = undefined;
    this.executed = 0;
    while (this.executed < budget) {
      mmu.attach(pageTable, this.watch?.ranges);
      const trap = this.runStretch(context, budget - this.executed);
      if (mmu.hit) return Trap.Watchpoint;
      if (trap !== Trap.Budget && !mmu.stale) return trap;
    }
    return Trap.Budget;
  }

  /** Runs as far as it can go without a look at the watch. */
  private runStretch(context: Context, budget: number): Trap {
    const { core, mmu } = this;
    const { framePointer } = context;
    // Registers are written without the MMU, so a watched one calls for single steps.
    const windowWatched = mmu.ranges.length > 0 && overlapping(mmu.ranges, framePointer, WINDOW_SIZE) !== undefined;
    const word = windowWatched ? this.nextInstruction() : 0;
    const allowed = windowWatched || context.announced ? 1 : Math.min(budget, 2 ** 30) | 0;
    core.left = allowed;
    core.statements = context.announced ? undefined : this.watchedStatements();
    const trap = interpret(core);
    const executed = allowed - core.left;
    this.executed += executed;
    if (executed > 0) context.announced = false;
    if (trap === Trap.Statement) context.announced = true;
    const size = windowWatched && executed > 0 ? resultSize(operationOf(word)) : 0;
    if (size > 0) mmu.noteStore(framePointer + 4 * fieldA(word), size);
    return trap;
  }

  private nextInstruction(): number {
    const physical = this.mmu.translate(this.core.registers[Register.Pc], Access.Execute);
    return physical < 0 ? 0 : this.mmu.words[physical >> 2];
  }

  private watchedStatements(): StatementSet | undefined {
    const statements = this.watch?.statements;
    if (statements === undefined) return undefined;
    if (this.statements?.statements !== statements) this.statements = new StatementSet(statements);
    return this.statements;
  }
}
