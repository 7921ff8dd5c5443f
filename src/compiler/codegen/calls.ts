// Calls and built-ins. Arguments go in consecutive slots of the caller's frame, and are worked out last first, as by gcc.
import { NO_REGISTER, Operation, SLOT_SIZE } from '../../abi/instructions';
import { INTRINSIC_NAMES, INTRINSIC_PREFIX, type IntrinsicName } from '../../abi/intrinsics';
import type { Builtin, Call, Expression, FunctionSymbol } from '../tree';
import { isScalar, LONG, sizeOf, type Type } from '../types/types';
import { storeValue } from './assignments';
import type { Builder } from './builder';
import { value, valueInto } from './expressions';
import { load, loadOperation } from './memory';
import { access, addressOf, inMemory, placeAt, pointedAt } from './places';
import { isWide, loadInteger } from './scalars';

/**
 * Whether an argument stands in its slot. Any other record is passed by its address, and the callee copies it.
 * Programs count on small records going as integers do: they pass an `int` for a `union semun`.
 */
export function fitsSlot(type: Type): boolean {
  return isScalar(type) || [1, 2, 4, 8].includes(sizeOf(type));
}

export function callValue(builder: Builder, call: Call, wanted: boolean, into?: number): number {
  const { frame, code, table } = builder;
  const { callee, signature, type, location } = call;
  const mark = frame.top;
  const direct = directCallee(callee);
  const pointer = direct ? NO_REGISTER : value(builder, callee);
  const returned = type.kind === 'record' ? inMemory(frame.takeMemory(sizeOf(type))) : undefined;

  const fillers = call.arguments.map((argument, index) => (slot: number) => {
    passArgument(builder, argument, signature.prototyped && index < signature.parameters.length, slot);
  });
  if (returned) fillers.unshift((slot) => access(builder, Operation.Address, slot, returned));
  const intrinsic = direct ? intrinsicNumber(direct) : -1;
  const inWindow = intrinsic >= 0 || frame.hasRoomFor(fillers.length);
  const start = inWindow ? fillWindow(builder, fillers) : fillMemory(builder, fillers);

  code.location = location;
  if (intrinsic >= 0) {
    builder.computeWith(Operation.Intrinsic, start, NO_REGISTER, intrinsic);
  } else if (direct && inWindow) {
    code.emit(Operation.Call, start);
    code.addSymbol(table.indexOf(direct, callee.location));
  } else {
    const target = direct ? addressOf(builder, placeAt(builder, callee), frame.top) : pointer;
    builder.computeWith(Operation.CallIndirect, NO_REGISTER, target, inWindow ? 4 * start : start);
    if (!inWindow) code.addWindowSize();
  }
  if (!wanted) return NO_REGISTER;
  return returned ? addressOf(builder, returned, mark, into) : takeResult(builder, type, mark, into);
}

function directCallee(callee: Expression): FunctionSymbol | undefined {
  return callee.kind === 'address' && callee.operand.kind === 'function' ? callee.operand.symbol : undefined;
}

function intrinsicNumber({ name, defined }: FunctionSymbol): number {
  if (defined || !name.startsWith(INTRINSIC_PREFIX)) return -1;
  return INTRINSIC_NAMES.indexOf(name.slice(INTRINSIC_PREFIX.length) as IntrinsicName);
}

/** Puts one argument in a pair of registers. */
type Filler = (slot: number) => void;

/** Gives the first slot's register. */
function fillWindow({ frame }: Builder, fillers: readonly Filler[]): number {
  const start = frame.top;
  const slots = fillers.map(() => frame.temporary());
  const end = frame.top;
  for (let index = fillers.length - 1; index >= 0; index--) {
    fillers[index](slots[index]);
    frame.top = end;
  }
  return start;
}

/** Gives the first slot's offset. */
function fillMemory(builder: Builder, fillers: readonly Filler[]): number {
  const { frame } = builder;
  const start = frame.takeMemory(fillers.length * SLOT_SIZE);
  const mark = frame.top;
  for (let index = fillers.length - 1; index >= 0; index--) {
    const carrier = frame.temporary();
    fillers[index](carrier);
    access(builder, Operation.Store64, carrier, inMemory(start + index * SLOT_SIZE));
    frame.top = mark;
  }
  return start;
}

function passArgument(builder: Builder, argument: Expression, declared: boolean, slot: number): void {
  const { type } = argument;
  if (type.kind === 'record') {
    passRecord(builder, argument, declared, slot);
  } else if (declared || isWide(type)) {
    valueInto(builder, argument, slot);
  } else if (argument.kind === 'integer' && argument.value >= 0n) {
    loadInteger(builder, slot, argument.value, LONG);
  } else {
    // The callee may take it for a long or a pointer. On x86-64 it would find the top half clear.
    builder.apply(Operation.ZeroExtend32, slot, value(builder, argument, slot));
  }
}

function passRecord(builder: Builder, argument: Expression, declared: boolean, slot: number): void {
  const size = sizeOf(argument.type);
  if (fitsSlot(argument.type)) {
    access(builder, loadOperation(size), slot, pointedAt(value(builder, argument, slot)));
  } else if (declared) {
    valueInto(builder, argument, slot);
  } else {
    // va_arg may fetch it after the original has changed.
    const copy = inMemory(builder.frame.takeMemory(size));
    storeValue(builder, copy, argument);
    access(builder, Operation.Address, slot, copy);
  }
}

function takeResult(builder: Builder, type: Type, mark: number, into?: number): number {
  const result = builder.resultAt(mark, into);
  builder.code.emit(isWide(type) ? Operation.Result64 : Operation.Result32, result);
  return result;
}

export function builtinValue(builder: Builder, builtin: Builtin, into?: number): number {
  const { frame, code } = builder;
  const mark = frame.top;
  switch (builtin.name) {
    case 'syscall': {
      const start = fillWindow(
        builder,
        builtin.arguments.map((argument) => (slot) => valueInto(builder, argument, slot)),
      );
      code.location = builtin.location;
      builder.computeWith(Operation.Syscall, start, NO_REGISTER, builtin.arguments.length);
      return takeResult(builder, builtin.type, mark, into);
    }
    case 'va_start': {
      const named = builder.definition.parameters.length + Number(builder.resultPointer !== NO_REGISTER);
      const list = placeAt(builder, builtin.arguments[0]);
      const next = builder.computeWith(Operation.Add64, frame.temporary(), builder.argumentPointer, named * SLOT_SIZE);
      access(builder, Operation.Store64, next, list);
      return NO_REGISTER;
    }
    case 'va_arg':
      return nextArgument(builder, builtin, into);
    case 'alloca': {
      const size = value(builder, builtin.arguments[0]);
      const result = builder.apply(Operation.Allocate, builder.resultAt(mark, into), size);
      if (builder.stackFloor !== NO_REGISTER) builder.move(builder.stackFloor, result, true);
      return result;
    }
    case 'trap':
      code.emit(Operation.Illegal);
      return NO_REGISTER;
  }
}

/** A `va_list` holds the address of the next slot. */
function nextArgument(builder: Builder, { type, arguments: [pointer] }: Builtin, into?: number): number {
  const mark = builder.frame.top;
  const list = placeAt(builder, pointer);
  const next = access(builder, Operation.Load64, builder.frame.temporary(), list);
  access(builder, Operation.Store64, builder.computeWith(Operation.Add64, next, next, SLOT_SIZE), list);
  const slot = pointedAt(next, -SLOT_SIZE);
  if (isScalar(type)) return load(builder, slot, type, mark, into);
  return fitsSlot(type) ? addressOf(builder, slot, mark, into) : load(builder, slot, LONG, mark, into);
}
