// The addresses at which a step can end.
import type { DebugInfo, Frame as GuestFrame, ProgramSymbol } from '../../../compiler';
import { isPlumbing } from '../stack';

export class Statements {
  private readonly byFunction = new Map<ProgramSymbol, readonly number[]>();
  private mains: readonly number[] | undefined;
  private own: ReadonlySet<number> | undefined;

  constructor(private readonly programs: readonly DebugInfo[]) {}

  /** Of the user's own code, in every program. An address may mean libc's code in another, so check the function. */
  get users(): ReadonlySet<number> {
    return (this.own ??= new Set(this.programs.flatMap((debug) => this.of(debug, debug.functions, false))));
  }

  /** Where each program's `main` begins. */
  get entries(): readonly number[] {
    return (this.mains ??= this.programs.flatMap((debug) =>
      debug.functions.flatMap((symbol) => (symbol.name === 'main' ? (debug.bodyOf(symbol) ?? []) : [])),
    ));
  }

  of(debug: DebugInfo, functions: Iterable<ProgramSymbol | undefined>, withLibrary: boolean): number[] {
    return [...new Set(functions)].flatMap((symbol) => {
      if (!symbol || !isSteppedIn(symbol, withLibrary)) return [];
      const addresses = this.byFunction.get(symbol) ?? debug.statementsOf(symbol).map(({ address }) => address);
      this.byFunction.set(symbol, addresses);
      return addresses;
    });
  }
}

export function isSteppedIn(symbol: ProgramSymbol | undefined, withLibrary: boolean): boolean {
  return symbol !== undefined && (!symbol.inLibrary || (withLibrary && !isPlumbing(symbol)));
}

export function isAtEntry(debug: DebugInfo, { symbol, pc }: GuestFrame): boolean {
  return symbol?.name === 'main' && pc === debug.bodyOf(symbol);
}

/** The same for the statements of one line in one call of a function. */
export function lineKey(debug: DebugInfo, { identity, pc }: GuestFrame): string {
  const place = debug.placeAt(pc);
  return `${identity} ${place?.line} ${place?.uri}`;
}
