// Works out a typed C expression by reading alone, so that it cannot change the run.
import { textOfBytes } from '../../../abi/text';
import type { MemoryReader } from '../../../compiler';
import { foldComparison, foldConversion, foldFloats, foldIntegers, wrap } from '../../../compiler/semantics/fold';
import type * as tree from '../../../compiler/tree';
import { isBool, isScalar } from '../../../compiler/types/types';
import { partOf, readScalar, readString, type GuestObject } from './guest-memory';

/** A string is guest text that has no address: a literal, or a value of the kernel's. */
export type Scalar = bigint | number | string;

export class Unevaluable extends Error {}
/** The expression names a kernel value that its routine has not reached. */
export class Unset extends Unevaluable {}

export interface Bindings {
  readonly read: MemoryReader;
  /** The value of a name that is not in guest memory. */
  valueOf(variable: tree.Variable): Scalar | undefined;
  addressOf(symbol: tree.Variable | tree.FunctionSymbol): number;
}

const MAX_COMPARED = 1 << 16;

const order = (one: string, other: string): bigint => (one < other ? -1n : one > other ? 1n : 0n);

/** The only functions that an expression may call. */
export const PURE_FUNCTIONS: ReadonlyMap<string, (texts: string[], count: number) => Scalar> = new Map(
  Object.entries({
    strcmp: ([one, other]: string[]) => order(one, other),
    strncmp: ([one, other]: string[], count: number) => order(one.slice(0, count), other.slice(0, count)),
    strlen: ([text]: string[]) => BigInt(text.length),
    strstr: ([text, part]: string[]) => (text.includes(part) ? text.slice(text.indexOf(part)) : 0n),
  }),
);

export function calleeOf({ callee }: tree.Call): string | undefined {
  return callee.kind === 'address' && callee.operand.kind === 'function' ? callee.operand.symbol.name : undefined;
}

export function isTrue(value: Scalar): boolean {
  return value !== 0n && value !== 0;
}

export class Evaluator {
  constructor(private readonly bindings: Bindings) {}

  value(node: tree.Expression): Scalar {
    switch (node.kind) {
      case 'integer':
      case 'float':
        return node.value;
      case 'variable':
        return this.bindings.valueOf(node.variable) ?? this.load(node);
      case 'address':
        return this.address(node.operand);
      case 'convert':
        return this.convert(node);
      case 'unary':
        return this.unary(node);
      case 'binary':
        return this.binary(node);
      case 'compare':
        return BigInt(this.compare(node));
      case 'logical': {
        const left = isTrue(this.value(node.left));
        return BigInt(left === (node.operator === '||') ? left : isTrue(this.value(node.right)));
      }
      case 'conditional':
        return this.value(isTrue(this.value(node.condition)) ? node.whenTrue : node.whenFalse);
      case 'comma':
        return this.value(node.right);
      case 'call':
        return this.call(node);
      default:
        return this.load(node);
    }
  }

  /** The object that an expression designates, if it does. */
  object(node: tree.Expression): GuestObject | undefined {
    const { type } = node;
    if (node.kind === 'function') return { type, at: this.bindings.addressOf(node.symbol) };
    if (node.kind === 'dereference') return { type, at: Number(this.number(node.pointer)) };
    if (node.kind === 'member') {
      const record = this.object(node.record);
      return record && partOf(record, node.offset, type, node.bitField);
    }
    if (node.kind === 'conditional' && type.kind === 'record') {
      return this.object(isTrue(this.value(node.condition)) ? node.whenTrue : node.whenFalse);
    }
    if (node.kind !== 'variable' || this.bindings.valueOf(node.variable) !== undefined) return undefined;
    return { type, at: node.variable.data?.bytes ?? this.bindings.addressOf(node.variable) };
  }

  private load(node: tree.Expression): Scalar {
    if (node.type.kind === 'array' || node.type.kind === 'function') return this.address(node);
    const object = isScalar(node.type) ? this.object(node) : undefined;
    if (!object) throw new Unevaluable('a number or a pointer is needed here');
    return readScalar(object, this.bindings.read) ?? unreadable(object.at);
  }

  private address(operand: tree.Expression): Scalar {
    const at = this.object(operand)?.at;
    if (at === undefined) throw new Unevaluable("a value of the kernel's has no address");
    return typeof at === 'number' ? BigInt(at) : textOfBytes(at).split('\0', 1)[0];
  }

  private number(node: tree.Expression): bigint | number {
    const value = this.value(node);
    if (typeof value === 'string') throw new Unevaluable('a string can only be compared, or given to a function');
    return value;
  }

  private text(value: Scalar): string {
    if (typeof value === 'string') return value;
    return readString(Number(value), MAX_COMPARED, this.bindings.read) ?? unreadable(value);
  }

  private convert({ operand, type, location }: tree.Conversion): Scalar {
    const value = this.value(operand);
    if (typeof value === 'string') return isBool(type) ? 1n : value;
    if (!isScalar(type)) return 0n;
    const constant =
      typeof value === 'bigint' ? ({ kind: 'integer', value } as const) : ({ kind: 'float', value } as const);
    return foldConversion({ ...constant, type: operand.type, location }, type).value;
  }

  private unary({ operator, operand, type }: tree.Unary): Scalar {
    if (operator === '!') return BigInt(!isTrue(this.value(operand)));
    const value = this.number(operand);
    return typeof value === 'number' ? -value : wrap(operator === '-' ? -value : ~value, type);
  }

  private binary({ operator, left, right, type }: tree.Binary): Scalar {
    const [one, other] = [this.number(left), this.number(right)];
    if (type.kind === 'float') return foldFloats(operator, Number(one), Number(other), type);
    const result = foldIntegers(operator, BigInt(one), BigInt(other), type);
    if (result === undefined) throw new Unevaluable('division by zero');
    return result;
  }

  /** Unlike in C, a string literal compares by its text: by its address it could never be equal to anything. */
  private compare({ operator, left, right }: tree.Comparison): boolean {
    const [one, other] = [this.value(left), this.value(right)];
    if (typeof one !== 'string' && typeof other !== 'string') return foldComparison(operator, one, other);
    const isAbsent = [one, other].some(
      (value) => typeof value === 'bigint' && (value === 0n || wrap(value + 1n, left.type) === 0n),
    );
    return foldComparison(operator, isAbsent ? 1n : order(this.text(one), this.text(other)), 0n);
  }

  private call(node: tree.Call): Scalar {
    const pure = PURE_FUNCTIONS.get(calleeOf(node) ?? '');
    const texts = node.arguments.slice(0, 2).map((argument) => this.text(this.value(argument)));
    const count = node.arguments.at(2);
    if (!pure) throw new Unevaluable('that function cannot be called');
    return pure(texts, count ? Number(this.number(count)) : 0);
  }
}

function unreadable(address: Scalar | Uint8Array): never {
  throw new Unevaluable(`the memory at 0x${address.toString(16)} cannot be read`);
}
