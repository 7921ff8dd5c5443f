// Where objects are. A place is an address in the form that one load or store can use.
import { encode, FRAME_BASE, MAX_SCALE, NO_REGISTER, Operation, WIDE_INDEX } from '../../abi/instructions';
import type { Binary, Expression, Variable } from '../tree';
import { type BitField, isScalar, pointerTo } from '../types/types';
import { initialise } from './assignments';
import type { Builder } from './builder';
import { effect, value } from './expressions';
import type { Home } from './frame';
import { fitsInt, immediateOf } from './scalars';

/** Offsets are folded together only below this, so that their sum with any address fits the immediate. */
const MAX_OFFSET = 2 ** 29;

export interface Place {
  /** A register that holds a pointer, FRAME_BASE, or NO_REGISTER. */
  readonly base: number;
  readonly offset: number;
  readonly index?: Index;
  readonly symbol?: number;
  /** The offset counts from the end of the window. */
  readonly aboveWindow?: boolean;
  /** It is a scalar variable in this register. Of a narrow one, only the low bytes mean anything. */
  readonly register?: number;
  readonly bitField?: BitField;
}

interface Index {
  readonly register: number;
  readonly wide: boolean;
  readonly scale: number;
}

export const pointedAt = (base: number, offset = 0): Place => ({ base, offset });
export const inMemory = (offset: number): Place => ({ base: FRAME_BASE, offset, aboveWindow: true });

export function movedBy(
  { base, offset, index, symbol, aboveWindow }: Place,
  distance: number,
  bitField?: BitField,
): Place {
  return { base, offset: offset + distance, index, symbol, aboveWindow, bitField };
}

/** Emits a load, a store or `Address`, and gives the register. */
export function access({ code }: Builder, operation: Operation, register: number, place: Place): number {
  const { base, offset, index, symbol } = place;
  const baseField = index?.wide ? base | WIDE_INDEX : base;
  code.emitWord(encode(operation, register, baseField, index?.register, index?.scale), offset);
  if (symbol !== undefined) code.addSymbol(symbol);
  if (place.aboveWindow) code.addWindowSize();
  return register;
}

/** A register that holds the place's address. The temporaries from `mark` on are used up. */
export function addressOf(builder: Builder, place: Place, mark: number, into?: number): number {
  const { base, offset, index, symbol } = place;
  const isPlain = base !== NO_REGISTER && base !== FRAME_BASE && offset === 0 && !index && symbol === undefined;
  return isPlain ? base : access(builder, Operation.Address, builder.resultAt(mark, into), place);
}

/** The place of a home itself: for an indirect one, that of the pointer. */
export function homePlace({ inWindow, offset }: Home, holdsScalar: boolean): Place {
  if (!inWindow) return inMemory(offset);
  return { base: FRAME_BASE, offset, register: holdsScalar ? offset / 4 : undefined };
}

export function variablePlace(builder: Builder, variable: Variable, use = variable.location): Place {
  if (variable.storage === 'static')
    return { base: NO_REGISTER, offset: 0, symbol: builder.table.indexOf(variable, use) };
  const home = builder.frame.homeOf(variable);
  const place = homePlace(home, home.indirect || isScalar(variable.type));
  if (!home.indirect) return place;
  return pointedAt(place.register ?? access(builder, Operation.Load64, builder.frame.temporary(), place));
}

/** For what designates an object, and for any expression of record type. */
export function placeOf(builder: Builder, expression: Expression): Place {
  switch (expression.kind) {
    case 'variable':
      return variablePlace(builder, expression.variable, expression.location);
    case 'function':
      return { base: NO_REGISTER, offset: 0, symbol: builder.table.indexOf(expression.symbol, expression.location) };
    case 'dereference':
      return placeAt(builder, expression.pointer);
    case 'member':
      return movedBy(placeOf(builder, expression.record), expression.offset, expression.bitField);
    case 'compound-literal':
      if (builder.frame.crowded) {
        // By way of `value`, which can make room.
        const { type, location } = expression;
        return pointedAt(value(builder, { kind: 'address', operand: expression, type: pointerTo(type), location }));
      }
      initialise(builder, expression.variable, expression.initialiser);
      return variablePlace(builder, expression.variable);
    default:
      return pointedAt(value(builder, expression));
  }
}

/** The place that a pointer points at. */
export function placeAt(builder: Builder, pointer: Expression): Place {
  if (pointer.kind === 'address') return movedBy(placeOf(builder, pointer.operand), 0);
  if (pointer.kind === 'convert' && pointer.operand.type.kind === 'pointer') return placeAt(builder, pointer.operand);
  if (pointer.kind === 'binary' && isIndexing(pointer)) return indexedPlace(builder, pointer);
  if (pointer.kind !== 'comma') return pointedAt(value(builder, pointer));
  effect(builder, pointer.left);
  return placeAt(builder, pointer.right);
}

export function isIndexing({ type, operator, right }: Binary): boolean {
  return type.kind === 'pointer' && (operator === '+' || smallConstant(right) !== undefined);
}

function smallConstant(expression: Expression): number | undefined {
  const constant = immediateOf(expression);
  return constant !== undefined && Math.abs(constant) < MAX_OFFSET ? constant : undefined;
}

function indexedPlace(builder: Builder, { operator, left, right }: Binary): Place {
  const mark = builder.frame.top;
  let place = placeAt(builder, left);
  const constant = smallConstant(right);
  if ((place.index && constant === undefined) || Math.abs(place.offset) >= MAX_OFFSET) {
    place = pointedAt(addressOf(builder, place, mark));
  }
  if (constant !== undefined) return movedBy(place, operator === '+' ? constant : -constant);
  const { index, offset } = indexOf(builder, right);
  return { ...movedBy(place, offset), index };
}

/** Takes a count of bytes apart, as `(long)(i + k) * size` usually is, so that the addressing mode does the work. */
function indexOf(builder: Builder, bytes: Expression): { index: Index; offset: number } {
  const factor = bytes.kind === 'binary' && bytes.operator === '*' ? smallConstant(bytes.right) : undefined;
  const [count, size] =
    bytes.kind === 'binary' && factor !== undefined && factor > 0 ? [bytes.left, factor] : [bytes, 1];
  const scale = Math.min(MAX_SCALE, 31 - Math.clz32(size & -size));
  const wide = !(count.kind === 'convert' && fitsInt(count.operand.type));
  const [term, addend] = count.kind === 'convert' && !wide ? splitAddend(count.operand, size) : [count, 0];
  const mark = builder.frame.top;
  let register = value(builder, term);
  if (size >> scale > 1) {
    const multiply = wide ? Operation.Multiply64 : Operation.Multiply32;
    register = builder.computeWith(multiply, builder.resultAt(mark), register, size >> scale);
  }
  return { index: { register, wide, scale }, offset: addend * size };
}

function splitAddend(count: Expression, size: number): [Expression, number] {
  if (count.kind !== 'binary' || (count.operator !== '+' && count.operator !== '-')) return [count, 0];
  const addend = smallConstant(count.right);
  if (addend === undefined || Math.abs(addend * size) >= MAX_OFFSET) return [count, 0];
  return [count.left, count.operator === '+' ? addend : -addend];
}
