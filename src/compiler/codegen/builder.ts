// What the parts of the code generator share while they work on one function.
import { NO_REGISTER, Operation } from '../../abi/instructions';
import type { FunctionDefinition, Label, Variable } from '../tree';
import { Assembler, Target } from './assembler';
import { Frame } from './frame';
import type { SymbolTable } from './symbols';

export interface Scope {
  readonly start: number;
  readonly end: number;
  readonly variables: readonly Variable[];
}

export class Builder {
  readonly code: Assembler;
  readonly frame = new Frame();
  readonly scopes: Scope[] = [];
  breakTarget = new Target();
  continueTarget = new Target();
  /** The innermost array of variable length that is alive. */
  innermostArray: Variable | undefined;

  /** Registers that only some functions have: where to put a record that is returned, */
  resultPointer = NO_REGISTER;
  /** where the caller left the arguments, */
  argumentPointer = NO_REGISTER;
  /** and, beside arrays of variable length, the lowest address that alloca has given. */
  stackFloor = NO_REGISTER;

  private readonly labels = new Map<Label, Target>();

  constructor(
    readonly definition: FunctionDefinition,
    readonly table: SymbolTable,
  ) {
    this.code = new Assembler(table, definition.symbol.location);
  }

  targetOf(label: Label): Target {
    const target = this.labels.get(label) ?? new Target();
    this.labels.set(label, target);
    return target;
  }

  /** Emits `result = left OPERATION right`, and gives the result's register. */
  compute(operation: Operation, result: number, left: number, right: number): number {
    this.code.emit(operation, result, left, right);
    return result;
  }

  computeWith(operation: Operation, result: number, left: number, immediate: number): number {
    this.code.emit(operation, result, left, NO_REGISTER, immediate);
    return result;
  }

  /** For the operations that have one operand. */
  apply(operation: Operation, result: number, operand: number): number {
    return this.compute(operation, result, NO_REGISTER, operand);
  }

  move(result: number, source: number, wide: boolean): number {
    return result === source ? result : this.apply(wide ? Operation.Move64 : Operation.Move32, result, source);
  }

  /** Frees the temporaries from `mark` on, and gives `into` or else a new one. */
  resultAt(mark: number, into?: number): number {
    this.frame.top = mark;
    return into ?? this.frame.temporary();
  }
}
