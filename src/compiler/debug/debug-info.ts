// From addresses to functions and lines, and back. A unit's records are decoded when a question first needs them.
import { INSTRUCTION_SIZE } from '../../abi/instructions';
import { lazy } from '../link/archive';
import type { Source } from '../source/location';
import type { FunctionDebug, LineRow, UnitDebug } from './records';

/** A unit as the linker placed it. */
export interface LinkedUnit {
  readonly uri: string;
  readonly inLibrary: boolean;
  readonly libraryObject?: number;
  /** By symbol; 0 for one that was left out. */
  readonly addresses: readonly number[];
  /** Its named functions and variables that are in the program. */
  readonly symbols: readonly { name: string; index: number; size: number; isFunction: boolean }[];
  readonly debug: () => UnitDebug;
}

/** A function or a static variable. There is one object for each, so they can be compared. */
export interface ProgramSymbol {
  readonly name: string;
  readonly address: number;
  readonly size: number;
  readonly isFunction: boolean;
  readonly inLibrary: boolean;
  readonly unit: LinkedUnit;
  readonly index: number;
}

export interface Place {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
}

/** Where the CPU can stop. */
export interface StatementPlace extends Place {
  readonly address: number;
}

export class DebugInfo {
  private readonly linkedUnits: () => readonly LinkedUnit[];
  private readonly sorted = lazy(() => this.units.flatMap(symbolsOf).sort((one, other) => one.address - other.address));

  constructor(units: () => readonly LinkedUnit[]) {
    this.linkedUnits = lazy(units);
    Object.freeze(this);
  }

  get units(): readonly LinkedUnit[] {
    return this.linkedUnits();
  }

  /** In order of address, so the program's own come before the library's. */
  get functions(): ProgramSymbol[] {
    return this.sorted().filter(({ isFunction }) => isFunction);
  }

  /** The function or static variable that holds an address. */
  symbolAt(address: number): ProgramSymbol | undefined {
    const symbol = lastUpTo(this.sorted(), (candidate) => candidate.address <= address);
    return symbol && address < symbol.address + symbol.size ? symbol : undefined;
  }

  functionAt(address: number): ProgramSymbol | undefined {
    const symbol = this.symbolAt(address);
    return symbol?.isFunction ? symbol : undefined;
  }

  /** Absent for the linker's own code. */
  recordOf({ unit, index }: ProgramSymbol): FunctionDebug | undefined {
    return unit.debug().functions.find(({ symbol }) => symbol === index);
  }

  /** Where a breakpoint on the function belongs. */
  bodyOf(symbol: ProgramSymbol): number | undefined {
    const record = this.recordOf(symbol);
    return record && symbol.address + record.body * INSTRUCTION_SIZE;
  }

  placeAt(address: number): Place | undefined {
    const symbol = this.functionAt(address);
    if (!symbol) return undefined;
    const instruction = (address - symbol.address) / INSTRUCTION_SIZE;
    const row = lastUpTo(this.recordOf(symbol)?.lines ?? [], ([start]) => start <= instruction);
    return row && placeOf(symbol.unit, row);
  }

  /** In order of address. */
  statementsOf(symbol: ProgramSymbol): StatementPlace[] {
    const rows = this.recordOf(symbol)?.lines.filter(([, , , , statement]) => statement) ?? [];
    return rows.map((row) => ({ ...placeOf(symbol.unit, row), address: symbol.address + row[0] * INSTRUCTION_SIZE }));
  }

  /**
   * Where a breakpoint on a line belongs: before the first statement of the first line from there on that has one.
   * A line in a header may have an address in each unit.
   */
  breakpointAt(uri: string, line: number): { line: number; addresses: number[] } | undefined {
    const candidates = this.functions
      .filter(({ unit }) => this.sourcesOf(unit, uri).length > 0)
      .map((symbol) => this.statementsOf(symbol).filter((place) => place.uri === uri && place.line >= line))
      .filter((places) => places.length > 0)
      .map((places) => places.reduce((one, other) => (comesBefore(other, one) ? other : one)));
    if (candidates.length === 0) return undefined;
    const first = candidates.reduce((least, place) => Math.min(least, place.line), Infinity);
    return { line: first, addresses: candidates.filter((place) => place.line === first).map(({ address }) => address) };
  }

  /** The program's own files that have code or variables in it. */
  get sources(): Source[] {
    const all = this.units.flatMap((unit) => (unit.inLibrary ? [] : unit.debug().sources));
    return [...new Map(all.map((source) => [source.uri, source])).values()];
  }

  /** The text of a file of the program's or the library's, as it was compiled. */
  sourceText(uri: string): string | undefined {
    return this.units.flatMap((unit) => this.sourcesOf(unit, uri)).at(0)?.text;
  }

  private sourcesOf(unit: LinkedUnit, uri: string): Source[] {
    return unit.inLibrary && unit.uri !== uri ? [] : unit.debug().sources.filter((source) => source.uri === uri);
  }
}

function symbolsOf(unit: LinkedUnit): ProgramSymbol[] {
  const { addresses, inLibrary } = unit;
  return unit.symbols.map((symbol) => ({ ...symbol, address: addresses[symbol.index], inLibrary, unit }));
}

function placeOf(unit: LinkedUnit, [, source, line, column]: LineRow): Place {
  return { uri: unit.debug().sources[source].uri, line, column };
}

function comesBefore(one: Place, other: Place): boolean {
  return one.line < other.line || (one.line === other.line && one.column < other.column);
}

/** The last of the items that pass a test, where those that pass come first. */
function lastUpTo<T>(items: readonly T[], passes: (item: T) => boolean): T | undefined {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low > 0 ? items[low - 1] : undefined;
}
