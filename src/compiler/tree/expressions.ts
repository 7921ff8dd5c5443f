// Typed expressions. Every conversion is a node, and operations on constants are already folded.
//
// `variable`, `dereference`, `member` and `compound-literal` designate objects; where a value is wanted they are read.
// Arrays and functions have decayed through `address`. A condition may be of any scalar type.
import type { Location } from '../source/location';
import type { BitField, FunctionType, Type } from '../types/types';
import type { Block } from './statements';
import type { FunctionSymbol, Variable } from './symbols';

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly type: Type;
  readonly location: Location;
}

/** Of integer or pointer type. The value is within the type's range; a pointer counts as unsigned. */
export interface IntegerConstant extends Node<'integer'> {
  readonly value: bigint;
}

/** Already rounded, if its type is `float`. */
export interface FloatConstant extends Node<'float'> {
  readonly value: number;
}

/** A string literal is a static variable too. */
export interface VariableReference extends Node<'variable'> {
  readonly variable: Variable;
}

/** Only ever the operand of `address`. */
export interface FunctionReference extends Node<'function'> {
  readonly symbol: FunctionSymbol;
}

export interface Dereference extends Node<'dereference'> {
  readonly pointer: Expression;
}

/** `record` may be any expression of record type, such as a call. `p->m` is a member of a dereference. */
export interface MemberAccess extends Node<'member'> {
  readonly record: Expression;
  readonly name: string;
  readonly offset: number;
  readonly bitField?: BitField;
}

/** Initialises an automatic variable, and designates it. */
export interface CompoundLiteral extends Node<'compound-literal'> {
  readonly variable: Variable;
  readonly initialiser: Initialiser;
}

export interface Address extends Node<'address'> {
  readonly operand: Expression;
}

/** From one scalar type to another, which may have the same representation; or from anything to `void`. */
export interface Conversion extends Node<'convert'> {
  readonly operand: Expression;
}

/** The operand of `-` and `~` has the node's type, which is `int` or wider. `!` takes any scalar and gives `int`. */
export interface Unary extends Node<'unary'> {
  readonly operator: '-' | '~' | '!';
  readonly operand: Expression;
}

export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';

/**
 * Both operands have the node's type, which is `int` or wider, but for two cases. A shift's right operand is an `int`.
 * In `+` or `-` of pointer type, the left is the pointer and the right is a `long` that counts bytes.
 */
export interface Binary extends Node<'binary'> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** Both operands are pointers, or have one arithmetic type, `int` or wider. Gives `int`. */
export interface Comparison extends Node<'compare'> {
  readonly operator: ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Logical extends Node<'logical'> {
  readonly operator: '&&' | '||';
  readonly left: Expression;
  readonly right: Expression;
}

/** Both branches have the node's type, which may be `void` or a record. */
export interface Conditional extends Node<'conditional'> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface Comma extends Node<'comma'> {
  readonly left: Expression;
  readonly right: Expression;
}

/** `value` has the target's type, which may be a record. Gives what the target then holds: a bit-field cuts it. */
export interface Assignment extends Node<'assign'> {
  readonly target: Expression;
  readonly value: Expression;
}

/**
 * `+=` and its kind, `++` and `--`: converts the target's value to `operationType`, applies the operator as a `binary`
 * of that type would, converts back and stores. Gives the new value, or the old one if `postfix`.
 */
export interface Update extends Node<'update'> {
  readonly target: Expression;
  readonly operator: BinaryOperator;
  readonly operand: Expression;
  readonly operationType: Type;
  readonly postfix: boolean;
}

/** `callee` is a pointer: in a direct call, the `address` of a `function`. The arguments are converted or promoted. */
export interface Call extends Node<'call'> {
  readonly callee: Expression;
  readonly signature: FunctionType;
  readonly arguments: readonly Expression[];
}

/**
 * - `syscall`: one to seven arguments, each a `long`.
 * - `va_start`, `va_arg`: one argument, the address of the list, which is 24 bytes for the code generator to use as it
 *   likes, and is copied as plain bytes. `va_arg` fetches a value of the node's type: a record, or `int` or wider.
 * - `alloca`: an `unsigned long`.
 * - `trap`: none.
 */
export interface Builtin extends Node<'builtin'> {
  readonly name: 'syscall' | 'va_start' | 'va_arg' | 'alloca' | 'trap';
  readonly arguments: readonly Expression[];
}

/** `({ ... })`. The result, absent if the type is `void`, is evaluated after the block's body but within its scope. */
export interface StatementExpression extends Node<'statements'> {
  readonly block: Block;
  readonly result?: Expression;
}

export type Expression =
  | IntegerConstant
  | FloatConstant
  | VariableReference
  | FunctionReference
  | Dereference
  | MemberAccess
  | CompoundLiteral
  | Address
  | Conversion
  | Unary
  | Binary
  | Comparison
  | Logical
  | Conditional
  | Comma
  | Assignment
  | Update
  | Call
  | Builtin
  | StatementExpression;

/** A scalar, or a record initialised from another, has one store at offset 0 and no `zeroFirst`. */
export interface Initialiser {
  readonly zeroFirst: boolean;
  readonly stores: readonly Store[];
}

/** The value's type says how much to store. It may be a record, or an array: a string literal, to be copied. */
export interface Store {
  readonly offset: number;
  readonly bitField?: BitField;
  readonly value: Expression;
}
