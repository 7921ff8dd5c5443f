// Constants beyond what folds as it is built: `const` variables, as gcc allows in initialisers, and addresses.
import type { Binary, Expression, FunctionSymbol, Variable } from '../tree';
import { qualifiersOf } from '../types/relations';
import { CONST, INT, isArithmetic, isBool, isScalar, POINTER_SIZE, sizeOf } from '../types/types';
import { type Constant, foldComparison, foldConversion, isConstant, isTrue, wrap } from './fold';
import { operate } from './operators';
import { bitFieldOf, integer } from './values';

export class KnownValues {
  /** The `const` scalars whose initialisers are constant. */
  readonly variables = new Map<Variable, Expression>();
  /** An operand may be tried both as a number and as an address, which without this would take exponential time. */
  readonly tried = new Map<Expression, Constant | undefined>();
}

export interface AddressConstant {
  readonly target: Variable | FunctionSymbol;
  readonly addend: number;
}

export function constantOf(expression: Expression, known: KnownValues): Constant | undefined {
  if (isConstant(expression)) return expression;
  if (!known.tried.has(expression)) known.tried.set(expression, evaluate(expression, known));
  return known.tried.get(expression);
}

function evaluate(expression: Expression, known: KnownValues): Constant | undefined {
  const { type, location } = expression;
  switch (expression.kind) {
    case 'variable': {
      const value = known.variables.get(expression.variable);
      return value && isConstant(value) ? value : undefined;
    }
    case 'member':
    case 'dereference':
      return storedConstant(expression, known);
    case 'convert': {
      const operand = (isBool(type) ? truthOf : constantOf)(expression.operand, known);
      return operand && isScalar(type) ? foldConversion(operand, type) : undefined;
    }
    case 'unary': {
      const operand = (expression.operator === '!' ? truthOf : constantOf)(expression.operand, known);
      if (!operand) return undefined;
      if (expression.operator === '!') return integer(Number(!isTrue(operand)), INT, location);
      if (operand.kind === 'float') return { ...operand, value: -operand.value };
      return integer(wrap(expression.operator === '-' ? -operand.value : ~operand.value, type), type, location);
    }
    case 'conditional': {
      const condition = truthOf(expression.condition, known);
      return condition && constantOf(isTrue(condition) ? expression.whenTrue : expression.whenFalse, known);
    }
    case 'binary':
    case 'compare':
    case 'logical':
      return constantOperation(expression, known);
    default:
      return undefined;
  }
}

function constantOperation(
  expression: Extract<Expression, { kind: 'binary' | 'compare' | 'logical' }>,
  known: KnownValues,
): Constant | undefined {
  const { type, location } = expression;
  const testsForNull =
    expression.kind === 'compare' &&
    expression.right.kind === 'integer' &&
    expression.right.value === 0n &&
    expression.right.type.kind === 'pointer';
  const operandOf = expression.kind === 'logical' || testsForNull ? truthOf : constantOf;
  const left = operandOf(expression.left, known);
  const right = left && operandOf(expression.right, known);
  if (!left || !right) return expression.kind === 'binary' ? distanceOf(expression, known) : undefined;
  if (expression.kind === 'binary') {
    const result = operate(expression.operator, left, right, type, location);
    return isConstant(result) ? result : undefined;
  }
  if (expression.kind === 'compare') {
    return integer(Number(foldComparison(expression.operator, left.value, right.value)), INT, location);
  }
  const holds = expression.operator === '&&' ? isTrue(left) && isTrue(right) : isTrue(left) || isTrue(right);
  return integer(Number(holds), INT, location);
}

/** A constant that is zero exactly when the expression is: no object's address is null. */
function truthOf(expression: Expression, known: KnownValues): Constant | undefined {
  const address = addressConstantOf(expression, known);
  return address && !address.target.weak ? integer(1, INT, expression.location) : constantOf(expression, known);
}

/** The difference of two addresses within one object. */
function distanceOf({ operator, left, right, type, location }: Binary, known: KnownValues): Constant | undefined {
  const to = operator === '-' ? addressConstantOf(left, known) : undefined;
  const from = to && addressConstantOf(right, known);
  return from && from.target === to.target
    ? integer(wrap(BigInt(to.addend - from.addend), type), type, location)
    : undefined;
}

/** A number inside a string literal, or inside a `const` array or structure. */
function storedConstant(object: Expression, known: KnownValues): Constant | undefined {
  const { type, location } = object;
  const { target, addend = 0 } = (isArithmetic(type) && !bitFieldOf(object) && staticObject(object, known)) || {};
  if (target?.kind !== 'variable' || !target.data) return undefined;
  if (!target.isString && qualifiersOf(target.type) !== CONST) return undefined;
  const holdsAddress = target.data.addresses.some(({ offset }) => offset === addend);
  if (holdsAddress || addend < 0 || addend + sizeOf(type) > sizeOf(target.type)) return undefined;
  const bytes = new Uint8Array(POINTER_SIZE);
  bytes.set(target.data.bytes.subarray(addend, addend + sizeOf(type)));
  const view = new DataView(bytes.buffer);
  if (type.kind !== 'float') return integer(wrap(view.getBigUint64(0, true), type), type, location);
  return {
    kind: 'float',
    type,
    location,
    value: type.size === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true),
  };
}

/** The value of a pointer, or of an integer as wide, that the linker can work out. */
export function addressConstantOf(pointer: Expression, known: KnownValues): AddressConstant | undefined {
  if (pointer.type.kind === 'float' || sizeOf(pointer.type) !== POINTER_SIZE) return undefined;
  if (pointer.kind === 'address') return staticObject(pointer.operand, known);
  if (pointer.kind === 'convert') return addressConstantOf(pointer.operand, known);
  if (pointer.kind === 'variable') {
    const value = known.variables.get(pointer.variable);
    return value && addressConstantOf(value, known);
  }
  if (pointer.kind !== 'binary' || (pointer.operator !== '+' && pointer.operator !== '-')) return undefined;
  const offset = constantOf(pointer.right, known);
  return (
    offset &&
    moved(addressConstantOf(pointer.left, known), Number(pointer.operator === '+' ? offset.value : -offset.value))
  );
}

function staticObject(object: Expression, known: KnownValues): AddressConstant | undefined {
  switch (object.kind) {
    case 'function':
      return { target: object.symbol, addend: 0 };
    case 'variable':
      return object.variable.storage === 'static' ? { target: object.variable, addend: 0 } : undefined;
    case 'member':
      return moved(staticObject(object.record, known), object.offset);
    case 'dereference':
      return addressConstantOf(object.pointer, known);
    default:
      return undefined;
  }
}

function moved(base: AddressConstant | undefined, bytes: number): AddressConstant | undefined {
  return base && { target: base.target, addend: base.addend + bytes };
}
