// A compiled translation unit. Each function and variable is a piece of its own, so the linker takes only what is used.
import type { UnitDebug } from '../debug/records';
import type { Location } from '../source/location';

export interface ObjectFile {
  readonly uri: string;
  /** Relocations and debug information know a symbol by its place here. */
  readonly symbols: readonly ObjectSymbol[];
  readonly debug: UnitDebug;
}

/** `common` is a variable without an initialiser, which other units may define too. */
export type Binding = 'local' | 'global' | 'weak' | 'common';

export interface ObjectSymbol {
  readonly name: string;
  readonly binding: Binding;
  /** Absent for a name that is defined elsewhere. */
  readonly piece?: Piece;
  /** Its definition or else its first use, for messages. An encoded object does not keep it. */
  readonly location?: Location;
  /** The priorities with which a function runs before and after `main`, if it does. */
  readonly beforeMain?: number;
  readonly afterMain?: number;
}

export type Section = 'code' | 'constants' | 'data' | 'zeros';

export interface Piece {
  readonly section: Section;
  /** What `bytes` does not supply is zero. */
  readonly size: number;
  readonly alignment: number;
  readonly bytes: Uint8Array;
  readonly relocations: readonly Relocation[];
}

/** The symbol's address is added to the 32 bits at the offset. */
export type Relocation = readonly [offset: number, symbol: number];
