// Cuts text into preprocessing tokens. What is not C becomes a stray token, which is an error only if it is used.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { Source } from '../source/location';
import { Token, type TokenKind } from './token';

const NEWLINE = 10;
const SPACE = 32;
const STAR = 42;
const SLASH = 47;
const BACKSLASH = 92;
const FIRST_NON_ASCII = 128;

const SPLICE = /\\[ \t]*\n/g;
const ASCII_NAME = /[A-Za-z_$][\w$]*/y;
const NUMBER = /\.?\d(?:[eEpP][+-]|[\w.])*/y;
const PUNCTUATOR = /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|%:%:|<[:%]|[:%]>|%:|[-+*/%&|^<>=!]=?|[.#:]/y;
const UNIVERSAL_CHARACTER = /\\u([\da-fA-F]{4})|\\U(000[\da-fA-F]{5})/g;
const WIDE_NAME =
  /(?:[\p{ID_Start}_$]|\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5})(?:[\p{ID_Continue}$]|\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5})*/uy;
const WIDE_SPACE = /[\s\u200b\u2060]/;
/** Text in typographic quotes is taken whole, so that it draws one error. */
const STRAY = /[“”„][^“”"\n]{0,500}[“”"]|[‘’´][^‘’´'\n]{1,4}[‘’´']|[^]/uy;

const LITERAL_PREFIXES = new Set(['L', 'u', 'U', 'u8']);
const DIGRAPHS = new Map(Object.entries({ '<:': '[', ':>': ']', '<%': '{', '%>': '}', '%:': '#', '%:%:': '##' }));

export class Lexer {
  private readonly text: string;
  /** Where in `text` a backslash and its newline were taken out. */
  private readonly splices: number[] = [];
  private passedSplices = 0;
  private position = 0;
  private lineStart = 0;
  private startsLine = true;

  /** `text` is the whole source, or a piece of it that begins at `line`. */
  constructor(
    readonly source: Source,
    private readonly diagnostics?: Diagnostics,
    text = source.text,
    private line = 1,
  ) {
    let removed = 0;
    this.text = text.replace(SPLICE, (splice, offset: number) => {
      this.splices.push(offset - removed);
      removed += splice.length;
      return '';
    });
  }

  next(): Token {
    return this.scan(false);
  }

  /** The remaining tokens of a directive. */
  restOfLine(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.scan(true); token.kind !== 'end'; token = this.scan(true)) tokens.push(token);
    return tokens;
  }

  private scan(withinLine: boolean): Token {
    const previousEnd = this.position;
    this.skipSpace(withinLine);
    const start = this.position;
    if (this.passedSplices < this.splices.length) this.passSplices();
    const kind = this.skipToken();
    const text = this.text.slice(start, this.position);
    const token = new Token(kind, text, this.source, this.line, start - this.lineStart + 1, text.length);
    if (kind === 'punctuator' && text.length > 1) token.text = DIGRAPHS.get(text) ?? text;
    else if (kind === 'name' && text.includes('\\')) token.text = withoutUniversalCharacters(text);
    token.startsLine = this.startsLine;
    token.spaceBefore = start > previousEnd;
    this.startsLine = false;
    return token;
  }

  private passSplices(): void {
    while (this.splices[this.passedSplices] <= this.position) {
      this.line++;
      this.lineStart = Math.max(this.lineStart, this.splices[this.passedSplices++]);
    }
  }

  private skipSpace(withinLine: boolean): void {
    const { text } = this;
    while (this.position < text.length) {
      const code = text.charCodeAt(this.position);
      if (code === SPACE) {
        this.position++;
      } else if (code === NEWLINE) {
        if (withinLine) return;
        this.line++;
        this.lineStart = ++this.position;
        this.startsLine = true;
      } else if (code === SLASH) {
        if (!this.skipComment()) return;
      } else if ((code < SPACE || code >= FIRST_NON_ASCII) && WIDE_SPACE.test(text[this.position])) {
        this.position++;
      } else {
        return;
      }
    }
  }

  private skipComment(): boolean {
    const { text, position } = this;
    const second = text.charCodeAt(position + 1);
    if (second !== SLASH && second !== STAR) return false;
    const close = text.indexOf(second === STAR ? '*/' : '\n', position + 2);
    if (second === SLASH) {
      this.position = close < 0 ? text.length : close;
      return true;
    }
    if (close < 0) {
      this.passSplices();
      const place = { source: this.source, line: this.line, column: position - this.lineStart + 1, length: 2 };
      this.diagnostics?.error(place, 'unterminated comment');
    }
    this.position = close < 0 ? text.length : close + 2;
    const comment = text.slice(position, this.position);
    for (let at = comment.indexOf('\n'); at >= 0; at = comment.indexOf('\n', at + 1)) {
      this.line++;
      this.lineStart = position + at + 1;
    }
    return true;
  }

  private skipToken(): TokenKind {
    const start = this.position;
    switch (this.text[start]) {
      case undefined:
      case '\n':
        return 'end';
      case '(':
      case ')':
      case ',':
      case ';':
      case '{':
      case '}':
      case '[':
      case ']':
      case '?':
      case '~':
        this.position++;
        return 'punctuator';
      case '"':
      case "'":
        return this.skipLiteral();
    }
    if (this.skip(ASCII_NAME)) return this.finishName(start);
    if (this.skip(NUMBER)) return 'number';
    if (this.skip(PUNCTUATOR)) return 'punctuator';
    if (this.skip(WIDE_NAME)) return 'name';
    this.skip(STRAY);
    return 'stray';
  }

  private finishName(start: number): TokenKind {
    const next = this.text[this.position];
    if (next === '"' || next === "'") {
      if (LITERAL_PREFIXES.has(this.text.slice(start, this.position))) return this.skipLiteral();
    } else if (next === '\\' || next > '\x7f') {
      this.position = start;
      this.skip(WIDE_NAME);
    }
    return 'name';
  }

  private skipLiteral(): TokenKind {
    const { text } = this;
    const quote = text.charCodeAt(this.position);
    let at = this.position + 1;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) break;
      if (code === BACKSLASH && text.charCodeAt(at + 1) !== NEWLINE) at++;
      if (code === quote) {
        this.position = at + 1;
        return text[at] === '"' ? 'string' : 'character';
      }
    }
    this.position = Math.min(at, text.length);
    return 'stray';
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }
}

function withoutUniversalCharacters(name: string): string {
  return name.replace(UNIVERSAL_CHARACTER, (_, short?: string, long?: string) =>
    String.fromCodePoint(parseInt(short ?? long ?? '', 16)),
  );
}

/** Every token of `text`, which stands at `line` of `source`. */
export function tokenise(source: Source, text = source.text, line = 1): Token[] {
  const lexer = new Lexer(source, undefined, text, line);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token.kind !== 'end'; token = lexer.next()) tokens.push(token);
  return tokens;
}
