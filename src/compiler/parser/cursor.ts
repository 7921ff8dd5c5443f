// The parser's place in the tokens, and how it finds its feet again after a syntax error.
import { after, type Diagnostics, type Note } from '../diagnostics/diagnostic';
import { isUnterminated, reportStray } from '../lexer/strays';
import type { Token } from '../lexer/token';
import { LIMITS } from '../limits';
import { KEYWORDS, SPECIFIERS, STATEMENT_WORDS } from './keywords';

/** Abandons a statement or a declaration. The error has been reported. */
export class SyntaxFailure extends Error {}

export class Cursor {
  token: Token;
  previous: Token;
  /** How deep the grammar's recursion is. */
  protected depth = 0;
  protected readonly lookahead: Token[] = [];
  private openBraces = 0;
  private openParentheses = 0;
  /** A literal with no closing quote took the rest of its line with it, and what follows will make no sense. */
  private damagedLine = 0;

  constructor(
    private readonly input: { next(): Token },
    readonly diagnostics: Diagnostics,
  ) {
    this.previous = this.token = this.fetch();
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  atEnd(): boolean {
    return this.token.kind === 'end';
  }

  peek(distance = 1): Token {
    while (this.lookahead.length < distance) this.lookahead.push(this.fetch());
    return this.lookahead[distance - 1];
  }

  /** Returns the token that it has passed. */
  advance(): Token {
    const { token } = this;
    if (token.kind === 'punctuator') this.countBrackets(token.text);
    this.previous = token;
    this.token = this.lookahead.shift() ?? this.fetch();
    return token;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.advance();
    return true;
  }

  expect(text: string): Token {
    return this.at(text) ? this.advance() : this.failExpecting(`'${text}'`);
  }

  expectName(): Token {
    return this.token.kind === 'name' ? this.advance() : this.failExpecting('identifier');
  }

  /** A semicolon forgotten at the end of a line is reported and then supposed. */
  expectSemicolon(expected = "';'"): void {
    if (this.accept(';')) return;
    if (!this.startsNewLine() && !this.at('}') && !this.atEnd()) this.failExpecting(expected);
    this.reportExpected(expected);
  }

  /** The closing brace of a block or a list. At the end of the input it is reported and then supposed. */
  expectClosingBrace(opening: Token): Token {
    if (!this.atEnd()) return this.expect('}');
    this.reportExpected("'}'", { message: "to match this '{'", location: opening });
    return this.token;
  }

  failExpecting(expected: string, ...notes: Note[]): never {
    this.reportExpected(expected, ...notes);
    throw new SyntaxFailure();
  }

  fail(token: Token, message: string, ...notes: Note[]): never {
    this.diagnostics.error(token, message, ...notes);
    throw new SyntaxFailure();
  }

  /** Every recursive rule calls this first, and `leave` last. */
  enter(): void {
    if (++this.depth <= LIMITS.nesting) return;
    this.diagnostics.fatal(this.token, `brackets, blocks or operators are nested more than ${LIMITS.nesting} deep`);
  }

  leave(): void {
    this.depth--;
  }

  checkChain(length: number, what: string): void {
    if (length > LIMITS.chain) this.diagnostics.fatal(this.token, `more than ${LIMITS.chain} ${what} in a row`);
  }

  /** Runs a rule for one statement or declaration. If that fails, skips to where the next one seems to begin. */
  recovering(rule: () => void): void {
    const { token, depth, openBraces, openParentheses } = this;
    try {
      rule();
    } catch (error) {
      if (!(error instanceof SyntaxFailure)) throw error;
      this.depth = depth;
      if (this.token === token && this.advance().text === '}') return;
      this.skipRest(openBraces, openParentheses);
      this.openParentheses = openParentheses;
    }
  }

  /** Passes "(", whatever it holds, and ")". */
  skipParentheses(): void {
    const outside = this.openParentheses;
    this.expect('(');
    while (this.openParentheses > outside) {
      if (this.atEnd()) this.failExpecting("')'");
      this.advance();
    }
  }

  protected fetch(): Token {
    for (;;) {
      const token = this.input.next();
      const keyword = token.kind === 'name' ? KEYWORDS.get(token.text) : undefined;
      if (keyword === '__extension__') continue;
      if (keyword) {
        token.kind = 'keyword';
        token.text = keyword;
      }
      if (token.kind !== 'stray') return token;
      if (isUnterminated(token)) this.damagedLine = token.line;
      const meant = reportStray(token, this.diagnostics);
      if (meant) return meant;
    }
  }

  private countBrackets(text: string): void {
    if (text === '(') this.openParentheses++;
    else if (text === ')') this.openParentheses--;
    else if (text === '{') this.openBraces++;
    else if (text === '}') this.openBraces--;
  }

  private startsNewLine(): boolean {
    return this.token.line > this.previous.line || this.token.source !== this.previous.source;
  }

  private skipRest(braces: number, parentheses: number): void {
    while (!this.atEnd()) {
      if (this.openBraces <= braces) {
        const { text } = this.previous;
        const ended = text === '}' || (text === ';' && (this.openParentheses <= parentheses || this.startsNewLine()));
        const begins = SPECIFIERS.has(this.token.text) || STATEMENT_WORDS.has(this.token.text);
        const resumes = this.startsNewLine() && (this.previous.line === this.damagedLine || (begins && text !== ','));
        if (this.at('}') || ((ended || resumes) && !this.at('else'))) return;
      }
      this.advance();
    }
  }

  private reportExpected(expected: string, ...notes: Note[]): void {
    if (this.previous.line === this.damagedLine) return;
    const { token, previous } = this;
    const found = token.kind === 'string' ? 'string constant' : `'${token.text}'`;
    // What is missing from the end of a line is shown there, not on the line below.
    const missing = previous !== token && (this.atEnd() || (this.startsNewLine() && expected.startsWith("'")));
    const place = missing ? after(previous) : token;
    this.diagnostics.error(
      place,
      `expected ${expected} ${this.atEnd() ? 'at end of input' : `before ${found}`}`,
      ...notes,
    );
  }
}
