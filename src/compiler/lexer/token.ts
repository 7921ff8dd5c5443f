// Tokens. Each is its own location, so that whatever is built from one has a place for free.
import type { Location, Source } from '../source/location';

/** The lexer makes no `keyword`: that is a name, once the preprocessor has done with it. A `stray` is not C. */
export type TokenKind = 'name' | 'keyword' | 'number' | 'character' | 'string' | 'punctuator' | 'stray' | 'end';

export class Token implements Location {
  startsLine = false;
  spaceBefore = false;
  /** It named a macro inside that macro's own expansion, and may never be expanded. */
  painted = false;
  /** It comes from a library macro in a script, so it means the library's name and never the script's. */
  fromLibrary = false;
  /** It has been through the expansion of a macro argument, where a script leaves the library's macros for later. */
  postponed = false;
  /** The outermost macro whose body it comes from. */
  macro: { readonly name: string; readonly location: Location } | undefined = undefined;

  constructor(
    public kind: TokenKind,
    public text: string,
    readonly source: Source,
    readonly line: number,
    readonly column: number,
    readonly length: number,
  ) {}

  /** A copy that stands at another place. */
  movedTo(place: Location): Token {
    const copy = tokenAt(place, this.kind, this.text);
    copy.spaceBefore = this.spaceBefore;
    copy.painted = this.painted;
    copy.fromLibrary = this.fromLibrary;
    copy.postponed = this.postponed;
    copy.macro = this.macro;
    return copy;
  }
}

export function tokenAt(place: Location, kind: TokenKind, text: string): Token {
  return new Token(kind, text, place.source, place.line, place.column, place.length);
}

/** The tokens as text, with one space wherever there was any. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaceBefore ? ` ${token.text}` : token.text)).join('');
}

/** From the start of `first` to the end of `last`, if they share a line. */
export function span(first: Location, last: Location): Location {
  const { source, line, column } = first;
  const joined = last.source === source && last.line === line && last.column >= column;
  return { source, line, column, length: joined ? last.column + last.length - column : first.length };
}
