// The library's names, each parsed when it is first looked up, and the few names that need no header at all.
import { INTRINSIC_PREFIX, intrinsicPrototypes } from '../../abi/intrinsics';
import { tokenise } from '../lexer/lexer';
import { type Token, tokenAt } from '../lexer/token';
import { Parser } from '../parser/parser';
import { type Environment, Scope, type TaggedType } from '../parser/scope';
import { parseFile } from '../parser/translation-unit';
import type { UnitBuilder } from '../parser/unit-builder';
import { BUILT_IN } from '../source/location';
import type { NamedSymbol } from '../tree';
import { BOOL } from '../types/types';
import { VA_LIST } from '../types/va-list';

const BUILTIN_PREFIX = '__builtin_';

/** C23 and gcc 15 know `bool` without <stdbool.h>. A program's own `bool` hides ours. */
const BUILT_IN_NAMES = new Map<string, NamedSymbol>(
  (
    [
      { kind: 'typedef', name: '__builtin_va_list', type: VA_LIST, location: BUILT_IN },
      { kind: 'typedef', name: 'bool', type: BOOL, location: BUILT_IN },
      { kind: 'enumerator', name: 'false', type: BOOL, value: 0n, location: BUILT_IN },
      { kind: 'enumerator', name: 'true', type: BOOL, value: 1n, location: BUILT_IN },
    ] as const
  ).map((symbol) => [symbol.name, symbol]),
);

export class LibraryScope implements Environment {
  private readonly scope = new Scope();
  private readonly loaded = new Set<number>();

  constructor(private readonly unit: UnitBuilder) {}

  find(name: string): NamedSymbol | undefined {
    this.load(name);
    return this.scope.find(name);
  }

  findTag(tag: string): TaggedType | undefined {
    this.load(`struct ${tag}`);
    return this.scope.findTag(tag);
  }

  findBuiltIn(name: string): NamedSymbol | undefined {
    const known = BUILT_IN_NAMES.get(name);
    if (known) return known;
    if (name.startsWith(BUILTIN_PREFIX)) return this.find(name) ?? this.find(name.slice(BUILTIN_PREFIX.length));
    if (!name.startsWith(INTRINSIC_PREFIX)) return undefined;
    const prototype = !this.scope.find(name) && intrinsicPrototypes().find((text) => text.includes(`${name}(`));
    if (prototype) this.parse(tokenise(BUILT_IN.source, prototype));
    return this.scope.find(name);
  }

  /** Parses a name's declaration and all that it depends on, in the order in which the headers have them. */
  private load(name: string): void {
    const { index } = this.unit;
    const wanted: number[] = [];
    const want = (declaration: number | undefined): void => {
      if (declaration === undefined || this.loaded.has(declaration)) return;
      this.loaded.add(declaration);
      wanted.push(declaration);
      index.needsOf(declaration).forEach(want);
    };
    want(index.declarationOf(name));
    if (wanted.length === 0) return;
    this.parse(wanted.sort((first, second) => first - second).flatMap((number) => index.declarationTokens(number)));
  }

  private parse(tokens: readonly Token[]): void {
    let position = 0;
    const input = { next: () => tokens[position++] ?? tokenAt(BUILT_IN, 'end', '') };
    parseFile(new Parser(this.unit, { input, scope: this.scope }));
  }
}
