// Decides what each name means, and which functions and variables the program needs.
//
// A program's own definition of a name wins over the library's. Yet the library goes on calling its own functions, as
// glibc does, so that a student's `write` or `index` does not break printf. Only the allocator can be replaced.
import type { Location } from '../source/location';
import type { Library } from './library';
import type { Binding, ObjectFile, ObjectSymbol, Piece } from './object';

export type LinkError =
  | { readonly kind: 'undefined'; readonly name: string; readonly location?: Location }
  | { readonly kind: 'duplicate'; readonly name: string; readonly location?: Location; readonly previous?: Location }
  /** The program does not fit the address space, and `name` is its largest variable. */
  | { readonly kind: 'too-large'; readonly name: string; readonly location?: Location };

/** The addresses that the linker itself defines, unless the program has another use for the name. */
export const MARKS = {
  etext: 'code',
  _etext: 'code',
  edata: 'data',
  _edata: 'data',
  end: 'zeros',
  _end: 'zeros',
} as const;

const REPLACEABLE = ['malloc', 'calloc', 'realloc', 'free'];
const STRENGTH: Readonly<Record<Binding, number>> = { local: 0, weak: 1, common: 2, global: 3 };

export interface Unit {
  readonly object: ObjectFile;
  readonly libraryObject?: number;
  /** By symbol: those of its own pieces that are in the program. */
  readonly kept: (Definition | undefined)[];
  /** By symbol: what it stands for. Absent for a mark, and for a weak reference that nothing defines. */
  readonly targets: (Definition | undefined)[];
}

export interface Definition {
  readonly unit: Unit;
  readonly symbol: ObjectSymbol;
  readonly piece: Piece;
  address: number;
}

type SymbolPlace = readonly [unit: Unit, index: number];

const symbolAt = ([unit, index]: SymbolPlace): ObjectSymbol => unit.object.symbols[index];
const isFunction = (place: SymbolPlace): boolean => symbolAt(place).piece?.section === 'code';

export class Resolver {
  readonly errors: LinkError[] = [];
  readonly units: Unit[];
  private readonly own = new Map<string, SymbolPlace>();
  private readonly libraryUnits = new Map<number, Unit>();
  private readonly unfollowed: Definition[] = [];
  private weakReferences: SymbolPlace[] = [];

  constructor(
    objects: readonly ObjectFile[],
    private readonly library: Library,
  ) {
    this.units = objects.map((object) => ({ object, kept: [], targets: [] }));
    for (const unit of this.units) unit.object.symbols.forEach((_, index) => this.define([unit, index]));
  }

  /** Keeps what a symbol of one of the program's own units stands for, and all that it leads to. */
  require(unit: Unit, index: number): void {
    this.bind([unit, index]);
    do {
      for (let next = this.unfollowed.pop(); next; next = this.unfollowed.pop()) {
        for (const [, symbol] of next.piece.relocations) this.bind([next.unit, symbol]);
      }
      // A weak reference takes nothing from an object that is not in the program for another reason.
      const waiting = this.weakReferences;
      this.weakReferences = [];
      for (const reference of waiting) this.bind(reference);
    } while (this.unfollowed.length > 0);
  }

  private define(place: SymbolPlace): void {
    const { name, binding, piece, location } = symbolAt(place);
    if (!piece || binding === 'local') return;
    const rivalPlace = this.own.get(name);
    const rival = rivalPlace && symbolAt(rivalPlace);
    const advantage = rival ? STRENGTH[binding] - STRENGTH[rival.binding] : 1;
    const clashes =
      rival && binding !== 'weak' && rival.binding !== 'weak' && isFunction(place) !== isFunction(rivalPlace);
    if (clashes || (advantage === 0 && binding === 'global')) {
      this.errors.push({ kind: 'duplicate', name, location, previous: rival?.location });
    } else if (advantage > 0 || (advantage === 0 && binding === 'common' && piece.size > (rival?.piece?.size ?? 0))) {
      this.own.set(name, place);
    }
  }

  private bind(reference: SymbolPlace): void {
    const [unit, index] = reference;
    if (index in unit.targets) return;
    const { name, binding, piece, location } = symbolAt(reference);
    const weak = binding === 'weak' && !piece;
    const place = binding === 'local' && piece ? reference : this.find(name, unit);
    if (place && (!weak || this.units.includes(place[0]))) {
      unit.targets[index] = this.keep(place);
    } else if (weak) {
      this.weakReferences.push(reference);
    } else {
      unit.targets[index] = undefined;
      if (!Object.hasOwn(MARKS, name)) this.errors.push({ kind: 'undefined', name, location });
    }
  }

  private find(name: string, from: Unit): SymbolPlace | undefined {
    const own = this.own.get(name);
    if (own && from.libraryObject === undefined) return own;
    const exported = this.library.exports.get(name);
    if (!exported) return own;
    const theirs: SymbolPlace = [this.libraryUnit(exported[0]), exported[1]];
    if (!own || isFunction(own) !== isFunction(theirs)) return theirs;
    return isFunction(theirs) && !REPLACEABLE.includes(name) ? theirs : own;
  }

  private libraryUnit(libraryObject: number): Unit {
    const known = this.libraryUnits.get(libraryObject);
    const unit = known ?? { object: this.library.objects[libraryObject], libraryObject, kept: [], targets: [] };
    this.libraryUnits.set(libraryObject, unit);
    return unit;
  }

  private keep([unit, index]: SymbolPlace): Definition | undefined {
    const symbol = unit.object.symbols[index];
    if (unit.kept[index] || !symbol.piece) return unit.kept[index];
    if (unit.libraryObject !== undefined && unit.kept.length === 0) this.units.push(unit);
    const definition = { unit, symbol, piece: symbol.piece, address: 0 };
    this.unfollowed.push(definition);
    return (unit.kept[index] = definition);
  }
}
