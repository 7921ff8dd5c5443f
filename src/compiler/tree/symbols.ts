// What names stand for. Within a unit one object stands for one variable or function, however often it is declared.
import type { Location } from '../source/location';
import type { FunctionType, IntegerType, Type } from '../types/types';

/** Only `external` names are for the linker. The others need not be unique, even within a unit. */
export type Linkage = 'external' | 'internal' | 'none';

export interface Variable {
  readonly kind: 'variable';
  /** Empty for the compiler's own: string and compound literals, temporaries, the sizes of arrays. */
  readonly name: string;
  type: Type;
  location: Location;
  readonly storage: 'automatic' | 'static';
  readonly linkage: Linkage;
  /** At least its type's. */
  alignment: number;
  /** Some `address` expression names it, or a member of it. */
  addressTaken: boolean;
  /** Read or written anywhere after its declaration. */
  used: boolean;
  weak?: boolean;
  /** The first value of a static variable. Without it the variable is zero, or is defined elsewhere. */
  data?: StaticData;
  /** A string literal, which belongs in read-only memory. */
  isString?: boolean;
}

export interface StaticData {
  /** May stop short of the variable's size, the rest being zero; is longer if it fills a flexible array member. */
  readonly bytes: Uint8Array;
  readonly addresses: readonly StaticAddress[];
}

/** The eight bytes at `offset` hold the address of `target`, plus `addend`. */
export interface StaticAddress {
  readonly offset: number;
  readonly target: Variable | FunctionSymbol;
  readonly addend: number;
}

export interface FunctionSymbol {
  readonly kind: 'function';
  readonly name: string;
  type: FunctionType;
  location: Location;
  linkage: Linkage;
  /** Has a body in this unit. */
  defined: boolean;
  used: boolean;
  weak?: boolean;
  noReturn?: boolean;
  /** The priorities of gcc's `constructor` and `destructor` attributes. */
  beforeMain?: number;
  afterMain?: number;
}

export interface Typedef {
  readonly kind: 'typedef';
  readonly name: string;
  readonly type: Type;
  readonly location: Location;
}

export interface Enumerator {
  readonly kind: 'enumerator';
  readonly name: string;
  readonly type: IntegerType;
  readonly value: bigint;
  readonly location: Location;
}

export type NamedSymbol = Variable | FunctionSymbol | Typedef | Enumerator;
