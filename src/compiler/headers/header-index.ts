// Every macro and declaration of the guest headers, by name. A script then pays only for those that it uses.
import { Diagnostics } from '../diagnostics/diagnostic';
import { tokenise } from '../lexer/lexer';
import type { Token } from '../lexer/token';
import { type Macro, parseMacro } from '../preprocessor/macros';
import type { Source } from '../source/location';
import { headerUri } from '../source/uri';
import type { NamedSymbol } from '../tree';

/** What the front end needs of the library. */
export interface Headers {
  readonly headers: ReadonlyMap<string, string>;
  /** From `indexHeaders`. */
  readonly headerIndex?: string;
}

export type NameKind = NamedSymbol['kind'] | 'macro' | 'tag';

/** Preprocessed text, laid out from `line` as it is in its header. `advised` is the header that a user should include. */
export type Excerpt = readonly [header: number, advised: number, line: number, text: string];

/** The index as it is stored. Tags go among the names, as `struct NAME` whatever their keyword. */
export interface StoredIndex {
  readonly headers: readonly string[];
  readonly macros: Readonly<Record<string, Excerpt>>;
  readonly names: Readonly<Record<string, readonly [kind: NameKind, declaration: number]>>;
  /** In the order of the headers, each with the declarations that it mentions. */
  readonly declarations: readonly (readonly [excerpt: Excerpt, needs: readonly number[]])[];
}

const EMPTY: StoredIndex = { headers: [], macros: {}, names: {}, declarations: [] };

export class HeaderIndex {
  private decoded: StoredIndex | undefined;
  private readonly macros = new Map<string, Macro | undefined>();

  constructor(private readonly library: Headers) {}

  covers(header: string): boolean {
    return this.stored.headers.includes(header);
  }

  macro(name: string): Macro | undefined {
    const excerpt = entry(this.stored.macros, name);
    if (excerpt && !this.macros.has(name)) {
      const tokens = this.tokensOf(excerpt);
      for (const token of tokens) token.fromLibrary = true;
      this.macros.set(name, parseMacro(tokens, new Diagnostics()));
    }
    return this.macros.get(name);
  }

  /** A parse that failed may have left one of them half expanded. */
  forgetMacros(): void {
    this.macros.clear();
  }

  /** The number of the declaration of a name. */
  declarationOf(name: string): number | undefined {
    return entry(this.stored.names, name)?.[1];
  }

  needsOf(declaration: number): readonly number[] {
    return this.stored.declarations[declaration][1];
  }

  declarationTokens(declaration: number): Token[] {
    return this.tokensOf(this.stored.declarations[declaration][0]);
  }

  /** The header to include for a name. */
  headerOf(name: string): string | undefined {
    const { declarations, macros, headers } = this.stored;
    const declaration = this.declarationOf(name);
    const excerpt = declaration === undefined ? entry(macros, name) : declarations[declaration][0];
    return excerpt && headers[excerpt[1]];
  }

  names(kinds: readonly NameKind[]): string[] {
    const { names, macros } = this.stored;
    const declared = Object.keys(names).filter((name) => kinds.includes(names[name][0]));
    return kinds.includes('macro') ? [...declared, ...Object.keys(macros)] : declared;
  }

  private get stored(): StoredIndex {
    const { headerIndex } = this.library;
    return (this.decoded ??= headerIndex ? (JSON.parse(headerIndex) as StoredIndex) : EMPTY);
  }

  private tokensOf([header, , line, text]: Excerpt): Token[] {
    const name = this.stored.headers[header];
    const source: Source = { uri: headerUri(name), text: this.library.headers.get(name) ?? '' };
    return tokenise(source, text, line);
  }
}

function entry<Value>(table: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
