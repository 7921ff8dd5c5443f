// The symbols of the object being made, and the pieces of data among them.
import type { Binding, ObjectSymbol, Piece, Relocation, Section } from '../link/object';
import type { Location, Source } from '../source/location';
import type { FunctionSymbol, Variable } from '../tree';
import { CONST, sizeOf, type Type } from '../types/types';

/** As on x86-64, an array of this many bytes or more is aligned to as many. */
const ARRAY_ALIGNMENT = 16;

export class SymbolTable {
  readonly symbols: ObjectSymbol[] = [];
  readonly sources: Source[];
  private readonly indexes = new Map<Variable | FunctionSymbol | bigint, number>();

  constructor(source: Source) {
    this.sources = [source];
  }

  sourceIndex(source: Source): number {
    const index = this.sources.findIndex(({ uri }) => uri === source.uri);
    return index >= 0 ? index : this.sources.push(source) - 1;
  }

  indexOf(named: Variable | FunctionSymbol, use: Location = named.location): number {
    return this.indexes.get(named) ?? this.add(named, { name: named.name, binding: bindingOf(named), location: use });
  }

  /** The symbol of eight read-only bytes. */
  constant(bits: bigint): number {
    const known = this.indexes.get(bits);
    if (known !== undefined) return known;
    const bytes = new Uint8Array(BigUint64Array.of(bits).buffer);
    const piece: Piece = { section: 'constants', size: bytes.length, alignment: bytes.length, bytes, relocations: [] };
    return this.add(bits, { name: '', binding: 'local', piece });
  }

  defineFunction(symbol: FunctionSymbol & Pick<ObjectSymbol, 'beforeMain' | 'afterMain'>, piece: Piece): number {
    const { name, location, beforeMain, afterMain } = symbol;
    const index = this.indexOf(symbol);
    this.symbols[index] = { name, binding: bindingOf(symbol), piece, location, beforeMain, afterMain };
    return index;
  }

  defineVariable(variable: Variable): void {
    const { name, type, location, data } = variable;
    const size = Math.max(sizeOf(type), data?.bytes.length ?? 0);
    const section = sectionOf(variable);
    const bytes = new Uint8Array(section === 'zeros' ? 0 : size);
    if (section !== 'zeros' && data) bytes.set(data.bytes);
    const relocations = (data?.addresses ?? []).map(({ offset, target, addend }): Relocation => {
      new DataView(bytes.buffer).setInt32(offset, addend, true);
      return [offset, this.indexOf(target, location)];
    });
    const isLargeArray = type.kind === 'array' && size >= ARRAY_ALIGNMENT && !variable.isString;
    const alignment = Math.max(variable.alignment, isLargeArray ? ARRAY_ALIGNMENT : 1);
    const binding = bindingOf(variable) === 'global' && !data ? 'common' : bindingOf(variable);
    const piece = { section, size, alignment, bytes, relocations };
    this.symbols[this.indexOf(variable)] = { name, binding, piece, location };
  }

  private add(key: Variable | FunctionSymbol | bigint, symbol: ObjectSymbol): number {
    this.indexes.set(key, this.symbols.length);
    return this.symbols.push(symbol) - 1;
  }
}

function bindingOf({ linkage, weak }: Variable | FunctionSymbol): Binding {
  if (linkage !== 'external') return 'local';
  return weak ? 'weak' : 'global';
}

function sectionOf({ type, data, isString }: Variable): Section {
  if (!data) return 'zeros';
  if (isString || isConstant(type)) return 'constants';
  return data.addresses.length === 0 && data.bytes.every((byte) => byte === 0) ? 'zeros' : 'data';
}

function isConstant(type: Type): boolean {
  return (type.qualifiers & CONST) !== 0 || (type.kind === 'array' && isConstant(type.element));
}
