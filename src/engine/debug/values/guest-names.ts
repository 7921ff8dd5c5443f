// The names of a stopped program, for the compiler's expression parser.
import { findGlobal, variablesOf, type Environment, type GuestVariable, type LinkedUnit } from '../../../compiler';
import type { TaggedType } from '../../../compiler/parser/scope';
import { newVariable } from '../../../compiler/semantics/values';
import { BUILT_IN } from '../../../compiler/source/location';
import type { NamedSymbol } from '../../../compiler/tree';
import type { GuestView } from './guest-memory';

/** Those of the innermost block first. */
export function localsOf({ debug, frame, read }: GuestView): GuestVariable[] {
  if (!frame) return [];
  const { locals, parameters } = variablesOf(debug, frame, read);
  return [...locals, ...parameters];
}

/** Where a function or a global stands. */
export function staticAddressOf({ debug, frame }: GuestView, name: string): number | undefined {
  return (findGlobal(debug, name, frame?.symbol) ?? debug.functions.find((symbol) => symbol.name === name))?.address;
}

export class GuestNames implements Environment {
  private readonly units: readonly LinkedUnit[];

  constructor(private readonly view: GuestView) {
    const near = view.frame?.symbol?.unit;
    this.units = [...(near ? [near] : []), ...view.debug.units.filter(({ inLibrary }) => !inLibrary)];
  }

  find(name: string): NamedSymbol | undefined {
    const { debug, frame } = this.view;
    const local = localsOf(this.view).find((variable) => variable.name === name);
    if (local) return newVariable(name, local.type, BUILT_IN, 'automatic');
    const declared = this.units
      .flatMap((unit) => [...unit.debug().typedefs, ...unit.debug().enumerators])
      .find((symbol) => symbol.name === name);
    const global = declared ? undefined : findGlobal(debug, name, frame?.symbol);
    return global ? newVariable(name, global.type, BUILT_IN, 'static') : (declared ?? this.findFunction(name));
  }

  findTag(tag: string): TaggedType | undefined {
    return this.units
      .flatMap((unit) => unit.debug().tags)
      .find((type) => (type.kind === 'record' ? type.record : type.enumeration)?.tag === tag);
  }

  private findFunction(name: string): NamedSymbol | undefined {
    const { debug } = this.view;
    const symbol = debug.functions.find((each) => each.name === name);
    const type = symbol && debug.recordOf(symbol)?.type;
    return type && { kind: 'function', name, type, location: BUILT_IN, linkage: 'external', defined: true, used: true };
  }
}
