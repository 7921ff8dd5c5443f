// Lays out one function's frame. From the frame pointer up it holds the window, with parameters, scalar variables and
// temporaries in that order, and then memory for everything else.
import { FRAME_BASE, SLOT_SIZE } from '../../abi/instructions';
import { alignUp } from '../../abi/layout';
import type { Storage } from '../debug/records';
import type { Variable } from '../tree';
import { isScalar, isVariableLength, POINTER_SIZE, sizeOf } from '../types/types';

/** Variables get registers below this one, and memory after that. */
const VARIABLE_LIMIT = 72;
/** Past this register an expression first moves the temporaries to memory. No single node needs all the rest. */
const CROWDED = 98;
/** Above the arrays. As under gcc, writing just past the end of one then seldom hits the return address. */
const ARRAY_SLACK = 8;
/** Far past any stack, so that a larger frame still faults and its offsets do not wrap round. */
const MAX_MEMORY = 2 ** 30;

/** Where a variable lives; or if `indirect`, a pointer to it. */
export interface Home {
  readonly inWindow: boolean;
  /** In bytes, from the start of the window or of the memory above it. */
  readonly offset: number;
  readonly indirect: boolean;
}

export class Frame {
  /** The first free register. Temporaries are pairs of registers, and come and go as on a stack. */
  top = 1;
  firstTemporary = 0;
  /** The first free byte of memory. What a statement takes is given back at its end. */
  memoryTop = 0;
  private readonly homes = new Map<Variable, Home>();
  /** Registers that were skipped to reach an even one. */
  private readonly gaps: number[] = [];
  private registerCount = 2;
  private memorySize = 0;
  private slack = 0;

  get crowded(): boolean {
    return this.top > CROWDED;
  }

  get windowSize(): number {
    return 4 * this.registerCount;
  }

  get size(): number {
    return this.windowSize + this.memorySize + this.slack;
  }

  /** The next register, or the next even pair. */
  takeRegister(wide: boolean): number {
    const register = wide ? alignUp(this.top, 2) : this.top;
    if (register > this.top) this.gaps.push(this.top);
    this.top = register + (wide ? 2 : 1);
    this.registerCount = Math.max(this.registerCount, alignUp(this.top, 2));
    if (this.top > FRAME_BASE) throw new RangeError('the code generator ran out of registers');
    return register;
  }

  temporary(): number {
    return this.takeRegister(true);
  }

  /** A temporary that is to hold a result can hold an operand meanwhile. That keeps frames small for deep recursion. */
  scratch(into: number | undefined): number | undefined {
    return into !== undefined && into >= this.firstTemporary ? into : undefined;
  }

  hasRoomFor(temporaries: number): boolean {
    return this.top + 2 * temporaries <= CROWDED;
  }

  takeMemory(size: number): number {
    const offset = this.memoryTop;
    this.memoryTop = Math.min(MAX_MEMORY, offset + alignUp(size, SLOT_SIZE));
    this.memorySize = Math.max(this.memorySize, this.memoryTop);
    return offset;
  }

  placeInRegister(variable: Variable, register: number): void {
    this.homes.set(variable, { inWindow: true, offset: 4 * register, indirect: false });
  }

  place(variable: Variable): void {
    const { type, alignment } = variable;
    const indirect = isVariableLength(type) || alignment > SLOT_SIZE;
    const size = indirect ? POINTER_SIZE : sizeOf(type);
    const inWindow = (indirect || isScalar(type)) && this.top < VARIABLE_LIMIT;
    const gap = inWindow && size <= 4 ? this.gaps.pop() : undefined;
    const offset = inWindow ? 4 * (gap ?? this.takeRegister(size > 4)) : this.takeMemory(size);
    if (type.kind === 'array') this.slack = ARRAY_SLACK;
    this.homes.set(variable, { inWindow, offset, indirect });
  }

  beginTemporaries(): void {
    this.firstTemporary = this.top = alignUp(this.top, 2);
  }

  homeOf(variable: Variable): Home {
    const home = this.homes.get(variable);
    if (!home) throw new RangeError(`the variable "${variable.name}" has no place in its function's frame`);
    return home;
  }

  /** Final only once the function is complete. */
  storageOf(variable: Variable): Storage {
    const { inWindow, offset, indirect } = this.homeOf(variable);
    return { offset: inWindow ? offset : this.windowSize + offset, indirect };
  }
}
