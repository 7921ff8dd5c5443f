// What the compiler saw in one version of a script. Every feature is a function of this and a position.
import type { Position, Range } from 'vscode-languageserver';
import { compileUnit, type Diagnostic, type Location, type Pragma, type Source, type SourceReader } from '../compiler';
import { tokenise } from '../compiler/lexer/lexer';
import type { Token } from '../compiler/lexer/token';
import type { Entity, Observer } from '../compiler/observer';
import type { Scope } from '../compiler/parser/scope';
import { normaliseSource } from '../compiler/source/decode';
import { Gatherer } from '../compiler/source/gather';
import { headerNameOf } from '../compiler/source/uri';
import type { RecordDefinition } from '../compiler/types/types';
import type { LibraryNames } from './library-names';
import { contains, isBefore, rangeOf, startOf } from './places';

export interface Mention {
  readonly location: Location;
  readonly entity: Entity;
}

export interface BodyExtent {
  readonly kind: 'function' | 'process';
  readonly name: Token;
  readonly range: Range;
}

class Observations implements Observer {
  mentions: Mention[] = [];
  /** Macros, and all that is declared at file scope: in the script's own headers too. */
  globals: Entity[] = [];
  selections: { operator: Location; record: RecordDefinition }[] = [];
  /** Inner ones first. */
  scopes: { scope: Scope; range: Range }[] = [];
  bodies: BodyExtent[] = [];
  includes: { location: Location; source: Source }[] = [];

  constructor(private readonly source: Source) {}

  begin(): void {
    Object.assign(this, new Observations(this.source));
  }

  declare(entity: Entity, scope?: Scope): void {
    const { location } = entity;
    if (!location || headerNameOf(location.source.uri) !== undefined) return;
    if (!scope || scope.isFile) this.globals.push(entity);
    if (location.source === this.source) this.mentions.push({ location, entity });
  }

  use(name: Token, entity: Entity): void {
    if (name.source === this.source && !name.macro) this.mentions.push({ location: name, entity });
  }

  select(operator: Token, record: RecordDefinition): void {
    if (operator.source === this.source && !operator.macro) this.selections.push({ operator, record });
  }

  scope(scope: Scope, start: Location, end: Location): void {
    if (start.source === this.source && !scope.isFile) this.scopes.push({ scope, range: rangeOf(start, end) });
  }

  body(kind: BodyExtent['kind'], name: Token, start: Location, end: Location): void {
    if (name.source === this.source) this.bodies.push({ kind, name, range: rangeOf(start, end) });
  }

  include(location: Location, source: Source): void {
    if (location.source === this.source) this.includes.push({ location, source });
  }
}

export class Analysis {
  readonly lines: readonly string[];
  /** As written: no directive is obeyed, and no macro expanded. */
  readonly tokens: readonly Token[];

  private constructor(
    readonly source: Source,
    readonly names: LibraryNames,
    readonly seen: Readonly<Observations>,
    readonly diagnostics: readonly Diagnostic[],
    readonly pragmas: readonly Pragma[],
  ) {
    this.lines = source.text.split('\n');
    this.tokens = tokenise(source);
  }

  static async of(uri: string, text: string, names: LibraryNames, reader: SourceReader): Promise<Analysis> {
    const source = { uri, text: normaliseSource(text) };
    const observer = new Observations(source);
    const includes = new Gatherer(reader, []);
    await includes.gatherIncludes(uri, source.text);
    const { diagnostics, pragmas } = await includes.settle(() =>
      compileUnit({ source, library: names.library, script: true, includes, observer }),
    );
    return new Analysis(source, names, observer, diagnostics, pragmas);
  }

  tokensBefore(position: Position): Token[] {
    return this.tokens.filter((token) => isBefore(startOf(token), position));
  }

  /** Where an error kept the parser from a name, or it stands in a macro's body, its spelling must do. */
  mentionAt(position: Position): Mention | undefined {
    const name = this.tokens.findLast((token) => token.kind === 'name' && contains(rangeOf(token), position));
    if (!name) return undefined;
    const known = this.seen.mentions.find(
      ({ location }) => location.line === name.line && location.column === name.column,
    );
    if (known) return known;
    const before = this.tokens[this.tokens.indexOf(name) - 1]?.text ?? '';
    const isSpecial = /^(\.|->|#|struct|union|enum|goto|process)$/.test(before);
    const isCode = !/^\s*#\s*(pragma|include|error|warning)\b/.test(this.lines[position.line]);
    const entity = isCode && !isSpecial ? this.find(name.text, position) : undefined;
    return entity && { location: name, entity };
  }

  find(name: string, position: Position): Entity | undefined {
    return (
      this.visibleAt(position).find((entity) => entity.name === name && entity.kind !== 'tag') ?? this.names.find(name)
    );
  }

  /** The script's own names, the innermost first. A function may be called above its definition. */
  visibleAt(position: Position): Entity[] {
    const enclosing = this.seen.scopes.filter(({ range }) => contains(range, position));
    const locals = enclosing.flatMap(({ scope }) => [...scope.names.values()]);
    return [...locals, ...this.seen.globals].filter(
      ({ kind, location }) =>
        kind === 'function' || location?.source !== this.source || isBefore(startOf(location), position),
    );
  }
}
