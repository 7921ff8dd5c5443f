// The variables that a frame can see. Every one has an address, since registers too are on the stack.
import { Register } from '../../abi/frames';
import { INSTRUCTION_SIZE } from '../../abi/instructions';
import { decodeScalar } from '../../abi/layout';
import { POINTER_SIZE, sizeOf, type Type } from '../types/types';
import type { DebugInfo, LinkedUnit, ProgramSymbol } from './debug-info';
import type { FunctionDebug, Storage, VariableDebug } from './records';
import type { Frame, MemoryReader, ThreadState } from './unwind';

export interface GuestVariable {
  readonly name: string;
  /** An array of variable length has the length that it has now. */
  readonly type: Type;
  readonly address: number;
  /** Of its declaration. */
  readonly line: number;
}

export interface FrameVariables {
  readonly parameters: GuestVariable[];
  /** Those of the innermost block first, so the first of a name is the one in sight. Static ones are among them. */
  readonly locals: GuestVariable[];
}

export function variablesOf(debug: DebugInfo, frame: Frame, read: MemoryReader): FrameVariables {
  const { symbol, framePointer, pc } = frame;
  const record = symbol && debug.recordOf(symbol);
  if (!symbol || !record || framePointer === undefined) return { parameters: [], locals: [] };
  const view = new FrameView(symbol.unit, record, framePointer, read);
  const instruction = (pc - symbol.address) / INSTRUCTION_SIZE;
  const scopes = record.scopes.filter(({ start, end }) => start <= instruction && instruction < end);
  return {
    parameters: view.locate(record.parameters),
    locals: view.locate(scopes.flatMap(({ variables }) => variables)),
  };
}

/** Those that the program's own files define outside functions. */
export function globalsOf(debug: DebugInfo): GuestVariable[] {
  const globals = debug.units.flatMap((unit) => (unit.inLibrary ? [] : unitGlobals(unit)));
  // Several units may define one common variable.
  return [...new Map(globals.map((global) => [global.address, global])).values()];
}

/** What a name means outside functions: in the unit of `near` if there, else in the program, else in the library. */
export function findGlobal(debug: DebugInfo, name: string, near?: ProgramSymbol): GuestVariable | undefined {
  const defining = debug.units.filter(({ symbols }) => symbols.some((symbol) => symbol.name === name));
  const units = near ? [near.unit, ...defining] : defining;
  return units.flatMap(unitGlobals).find((global) => global.name === name);
}

/** Holds from a function's return until the caller makes another call. Undefined for `void`. */
export function returnedValue(
  debug: DebugInfo,
  callee: ProgramSymbol,
  { registers }: ThreadState,
  read: MemoryReader,
): { type: Type; bytes: Uint8Array } | undefined {
  const type = debug.recordOf(callee)?.type.returns;
  if (!type || type.kind === 'void') return undefined;
  const result = new Uint8Array(registers.slice(Register.ResultLow, Register.ResultHigh + 1).buffer);
  const bytes =
    type.kind === 'record' ? read(registers[Register.ResultLow] >>> 0, sizeOf(type)) : result.subarray(0, sizeOf(type));
  return bytes && { type, bytes };
}

function unitGlobals(unit: LinkedUnit): GuestVariable[] {
  return unit.debug().globals.flatMap(({ name, type, line, storage }) => {
    const address = 'symbol' in storage ? unit.addresses[storage.symbol] : 0;
    return address === 0 ? [] : [{ name, type, line, address }];
  });
}

class FrameView {
  constructor(
    private readonly unit: LinkedUnit,
    private readonly record: FunctionDebug,
    private readonly framePointer: number,
    private readonly read: MemoryReader,
  ) {}

  /** Leaves out a variable that has no place yet, or that the linker dropped. */
  locate(variables: readonly VariableDebug[]): GuestVariable[] {
    return variables.flatMap(({ name, type, line, storage }) => {
      const address = this.addressOf(storage);
      return address === 0 ? [] : [{ name, type: this.measured(type), line, address }];
    });
  }

  private addressOf(storage: Storage): number {
    if ('symbol' in storage) return this.unit.addresses[storage.symbol];
    const address = this.framePointer + storage.offset;
    return storage.indirect ? this.readWord(address) : address;
  }

  private readWord(address: number): number {
    const bytes = this.read(address, POINTER_SIZE);
    return bytes ? decodeScalar('unsigned long', bytes) : 0;
  }

  private measured(type: Type): Type {
    if (type.kind === 'pointer') {
      const target = this.measured(type.target);
      return target === type.target ? type : { ...type, target };
    }
    if (type.kind !== 'array' || !type.sizeVariable) return type;
    const element = this.measured(type.element);
    const storage = this.record.sizes.find(([variable]) => variable === type.sizeVariable)?.[1];
    const size = storage ? this.readWord(this.addressOf(storage)) : 0;
    return { ...type, element, length: Math.floor(size / Math.max(1, sizeOf(element))), sizeVariable: undefined };
  }
}
