// What the code generator records for the debugger. Places in code are counted in instructions from a function's start.
import type { Source } from '../source/location';
import type { Enumerator, Typedef, Variable } from '../tree';
import type { FunctionType, IntegerType, RecordType, Type } from '../types/types';

export interface UnitDebug {
  /** The unit's own file comes first. */
  readonly sources: readonly Source[];
  readonly functions: readonly FunctionDebug[];
  readonly globals: readonly VariableDebug[];
  /** For the expressions that users type. Encoding leaves these three out. */
  readonly typedefs: readonly Typedef[];
  readonly tags: readonly (RecordType | IntegerType)[];
  readonly enumerators: readonly Enumerator[];
}

export interface FunctionDebug {
  readonly symbol: number;
  readonly type: FunctionType;
  /** The first instruction with the parameters in place. The CPU can stop there, and it runs once in each call. */
  readonly body: number;
  /** In order. A row holds until the next. */
  readonly lines: readonly LineRow[];
  readonly parameters: readonly VariableDebug[];
  /** An inner scope comes before those around it. */
  readonly scopes: readonly ScopeDebug[];
  /** Where the sizes of variable-length arrays are kept. */
  readonly sizes: readonly (readonly [Variable, Storage])[];
}

export type LineRow = readonly [instruction: number, source: number, line: number, column: number, statement: 0 | 1];

export interface ScopeDebug {
  readonly start: number;
  readonly end: number;
  readonly variables: readonly VariableDebug[];
}

export interface VariableDebug {
  readonly name: string;
  readonly type: Type;
  readonly line: number;
  readonly storage: Storage;
}

/** A symbol of the unit; or an offset from the frame pointer, where the variable stands or else a pointer to it. */
export type Storage = { readonly symbol: number } | { readonly offset: number; readonly indirect: boolean };

export const NO_DEBUG: UnitDebug = { sources: [], functions: [], globals: [], typedefs: [], tags: [], enumerators: [] };
