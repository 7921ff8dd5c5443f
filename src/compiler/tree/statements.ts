// Typed statements, functions and translation units.
import type { Location, Source } from '../source/location';
import type { IntegerType, RecordType } from '../types/types';
import type { Expression, Initialiser } from './expressions';
import type { Enumerator, FunctionSymbol, Typedef, Variable } from './symbols';

interface Node<Kind extends string> {
  readonly kind: Kind;
  /** Its first token. */
  readonly location: Location;
}

/** The empty statement is an empty block. */
export interface Block extends Node<'block'> {
  readonly body: readonly Statement[];
  /** Those declared directly in it: the static ones and the compiler's own too, but not the parameters. */
  readonly variables: readonly Variable[];
  readonly end: Location;
}

export interface ExpressionStatement extends Node<'expression'> {
  readonly expression: Expression;
}

/**
 * The point where an automatic variable, or a script's global, comes to life. An array of variable length is allocated
 * here, its size having been assigned already, and lasts until its block is left.
 */
export interface Declare extends Node<'declare'> {
  readonly variable: Variable;
  readonly initialiser?: Initialiser;
}

export interface If extends Node<'if'> {
  readonly condition: Expression;
  readonly whenTrue: Statement;
  readonly whenFalse?: Statement;
}

/** `while`, `do` and `for`. The first clause of a `for` stands before the loop, in a block that holds the two. */
export interface Loop extends Node<'loop'> {
  /** False for `do`. */
  readonly testsFirst: boolean;
  readonly condition?: Expression;
  readonly step?: Expression;
  readonly body: Statement;
}

/** `value` is `int` or wider. The cases are sorted, do not overlap, and are within its type's range. */
export interface Switch extends Node<'switch'> {
  readonly value: Expression;
  readonly cases: readonly Case[];
  readonly defaultLabel?: Label;
  readonly body: Statement;
}

export interface Case {
  readonly low: bigint;
  readonly high: bigint;
  readonly label: Label;
}

/** A place to jump to, known by its identity: a named label, a `case` or a `default`. */
export interface Label {
  readonly name: string;
}

/** Puts a label before the next statement. */
export interface LabelStatement extends Node<'label'> {
  readonly label: Label;
}

export interface Goto extends Node<'goto'> {
  readonly label: Label;
}

/** `value` has the function's return type, which may be `void`. Old C may leave it out of any function. */
export interface Return extends Node<'return'> {
  readonly value?: Expression;
}

export type Statement =
  | Block
  | ExpressionStatement
  | Declare
  | If
  | Loop
  | Switch
  | LabelStatement
  | Goto
  | Node<'break'>
  | Node<'continue'>
  | Return;

/** The body of `main` already ends in `return 0`. Any other may run off its end. */
export interface FunctionDefinition {
  readonly symbol: FunctionSymbol;
  /** They arrive with these types. Where a K&R definition narrows one, its body begins by doing so. */
  readonly parameters: readonly Variable[];
  readonly body: Block;
  /** Every automatic variable in the body. */
  readonly locals: readonly Variable[];
}

export interface TranslationUnit {
  readonly source: Source;
  readonly functions: readonly FunctionDefinition[];
  /** The static variables that it defines, those of blocks and the literals too. Any other is defined elsewhere. */
  readonly variables: readonly Variable[];
  /** These three are for the debugger, and come from every scope. */
  readonly typedefs: readonly Typedef[];
  readonly tags: readonly (RecordType | IntegerType)[];
  readonly enumerators: readonly Enumerator[];
}
