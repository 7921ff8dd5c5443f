// The preprocessor. The parser pulls tokens from it one by one, and directives are obeyed as they are reached.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/suggest';
import { tokenise } from '../lexer/lexer';
import { reportStray } from '../lexer/strays';
import { span, spell, type Token } from '../lexer/token';
import { LIMITS } from '../limits';
import type { Observer } from '../observer';
import type { Location, Source } from '../source/location';
import { baseNameOf, headerNameOf, headerUri } from '../source/uri';
import { evaluateCondition, isConditionOperator, type Questions } from './conditions';
import { Expander, type Expansion } from './expander';
import { explainMissing, findHeader, type HeaderName, parseHeaderName, type SearchPath } from './includes';
import { type Macro, type MacroSource, MacroTable, parseMacro } from './macros';
import { OpenFile } from './open-file';
import { Pragmas } from './pragmas';
import { type Position, PredefinedMacros } from './predefined';

export interface PreprocessorOptions extends SearchPath {
  /** As from `-D`: the text of each macro, by its name and any parameters. */
  readonly defines?: Readonly<Record<string, string>>;
  /** The headers that a script has without asking. */
  readonly implied?: MacroSource & { covers(header: string): boolean };
  readonly observer?: Observer;
}

export const DIRECTIVES = 'include define undef if ifdef ifndef elif else endif pragma error warning line'.split(' ');

export class Preprocessor implements Expansion, Position, Questions {
  readonly macros: MacroTable;
  readonly pragmas: Pragmas;
  private readonly expander = new Expander(this, () => this.read());
  private readonly includers: OpenFile[] = [];
  private readonly included = new Set<string>();
  private file: OpenFile;
  private tokenCount = 0;
  private includeCount = 0;

  constructor(
    source: Source,
    private readonly options: PreprocessorOptions,
    readonly diagnostics: Diagnostics,
  ) {
    this.file = new OpenFile(source, diagnostics);
    this.macros = new MacroTable(new PredefinedMacros(this, baseNameOf(source.uri)), options.implied);
    this.pragmas = new Pragmas(this.macros, diagnostics);
    for (const [name, value] of Object.entries(options.defines ?? {})) {
      const definition = { uri: '<command-line>', text: `${name} ${value}` };
      this.define({ source: definition, line: 1, column: 1, length: name.length }, tokenise(definition));
    }
  }

  next(): Token {
    let token = this.expander.next();
    for (; token.text === '_Pragma'; token = this.expander.next()) this.pragmaOperator(token);
    return token;
  }

  /** Expands a script's use of a library macro. `lookahead` is what the parser had read beyond the name. */
  expandLate(use: Token, macro: Macro, lookahead: readonly Token[]): boolean {
    this.expander.pushBack(lookahead);
    return this.expander.expand(use, macro);
  }

  spend(tokens: number, place: Location): void {
    this.tokenCount += tokens;
    if (this.tokenCount <= LIMITS.tokens) return;
    this.diagnostics.fatal(place, `the program is over the limit of ${LIMITS.tokens} tokens once macros are expanded`);
  }

  noteUse(use: Token, macro: Macro): void {
    this.options.observer?.use(use, macro);
  }

  fileName(): string {
    return this.file.name;
  }

  lineOf(use: Token): number {
    return use.line + this.file.lineOffset;
  }

  includeLevel(): number {
    return this.includers.length;
  }

  /** A script that goes on to define the name owns it, so `#ifndef MAX` does not see the library's. */
  isDefined(name: Token): boolean {
    if (this.macros.find(name) || isConditionOperator(name.text)) return true;
    if (!this.macros.findInLibrary(name.text)) return false;
    return !new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+${name.text}\\b`, 'm').test(this.file.source.text);
  }

  hasHeader(header: HeaderName): boolean {
    const found = findHeader(header, this.file.source.uri, this.options);
    return found !== undefined && 'uri' in found;
  }

  hasIncluded(header: string): boolean {
    return this.included.has(headerUri(header));
  }

  /** The next token of the text that is neither a directive nor skipped. */
  private read(): Token {
    for (;;) {
      const token = this.file.lexer.next();
      this.spend(1, token);
      if (token.kind === 'end') {
        this.file.close();
        const includer = this.includers.pop();
        if (!includer) return token;
        this.file = includer;
      } else if (token.startsLine && token.text === '#') {
        const [directive, ...operands] = this.file.lexer.restOfLine();
        this.spend(operands.length, token);
        if (directive && !this.conditional(directive, operands) && !this.file.skipping) this.obey(directive, operands);
      } else if (!this.file.skipping) {
        return token;
      }
    }
  }

  private conditional(directive: Token, operands: Token[]): boolean {
    const { text } = directive;
    const holds = (): boolean => {
      if (text === 'if' || text === 'elif') return evaluateCondition(directive, operands, this, this);
      if (text === 'else') return true;
      return this.hasMacroName(directive, operands) && this.isDefined(operands[0]) !== text.endsWith('ndef');
    };
    if (/^if(n?def)?$/.test(text)) this.file.openGroup(directive, holds);
    else if (/^el(se|if(n?def)?)$/.test(text)) this.file.nextBranch(directive, holds);
    else if (text === 'endif') this.file.closeGroup(directive);
    else return false;
    return true;
  }

  private obey(directive: Token, operands: Token[]): void {
    switch (directive.text) {
      case 'define':
        return this.define(directive, operands);
      case 'undef':
        if (this.hasMacroName(directive, operands)) this.macros.remove(operands[0].text);
        return;
      case 'include':
      case 'include_next':
        return this.include(directive, operands);
      case 'pragma':
        return this.pragmas.obey(operands);
      case 'error':
      case 'warning':
        return this.diagnostics[directive.text](directive, `#${directive.text} ${spell(operands)}`);
      case 'line':
        return this.renumber(directive, this.expandLine(directive, operands));
      case 'ident':
        return;
    }
    if (directive.kind === 'number') return this.renumber(directive, [directive, ...operands]);
    // A first line of "#!" names the interpreter.
    if (directive.text === '!' && directive.line === 1) return;
    const suggestion = didYouMean(directive.text, DIRECTIVES);
    this.diagnostics.error(directive, `invalid preprocessing directive #${directive.text}${suggestion}`);
  }

  private hasMacroName(directive: Location, [name]: readonly Token[]): boolean {
    if (name?.kind === 'name' && name.text !== 'defined') return true;
    this.diagnostics.error(name ?? directive, name ? 'macro names must be identifiers' : 'no macro name given');
    return false;
  }

  private define(directive: Location, operands: readonly Token[]): void {
    const macro = this.hasMacroName(directive, operands) && parseMacro(operands, this.diagnostics);
    if (!macro) return;
    this.macros.define(macro, this.diagnostics);
    this.options.observer?.declare(macro);
  }

  private include(directive: Token, operands: Token[]): void {
    const header = parseHeaderName(operands) ?? parseHeaderName(this.expandLine(directive, operands));
    const place = span(operands[0] ?? directive, operands.at(-1) ?? directive);
    if (!header) {
      if (operands[0]?.kind === 'stray') reportStray(operands[0], this.diagnostics);
      else this.diagnostics.error(place, '#include expects "FILENAME" or <FILENAME>');
      return;
    }
    const found = findHeader(header, this.file.source.uri, this.options, directive.text === 'include_next');
    // Without one of its headers a C file would drown in errors. A script has the library anyway.
    const report = this.options.implied ? 'error' : 'fatal';
    if (!found) this.diagnostics[report](place, ...explainMissing(header, this.options));
    else if ('refused' in found) this.diagnostics[report](place, `cannot include ${header.name}: ${found.refused}`);
    else this.enter(found, place);
  }

  private enter(source: Source, place: Location): void {
    this.options.observer?.include(place, source);
    if (this.pragmas.once.has(source.uri) || this.options.implied?.covers(headerNameOf(source.uri) ?? '')) return;
    if (this.includers.length === LIMITS.includeDepth) {
      const note = { message: 'a header that includes itself needs a guard, or #pragma once' };
      this.diagnostics.fatal(place, `#include is nested more than ${LIMITS.includeDepth} deep`, note);
    }
    if (++this.includeCount > LIMITS.includes) this.diagnostics.fatal(place, `more than ${LIMITS.includes} #includes`);
    this.spend(source.text.length >> 6, place);
    this.included.add(source.uri);
    this.includers.push(this.file);
    this.file = new OpenFile(source, this.diagnostics);
  }

  private renumber(directive: Token, [line, name]: readonly Token[]): void {
    if (!/^\d{1,10}$/.test(line?.text ?? '')) return this.diagnostics.error(directive, '#line expects a line number');
    this.file.lineOffset = Number(line.text) - directive.line - 1;
    if (name?.kind === 'string') this.file.name = unquote(name);
    else if (name) this.diagnostics.error(name, '#line expects a file name in quotes');
  }

  /** "_Pragma" "(" string ")" */
  private pragmaOperator(operator: Token): void {
    const [open, string, close] = [this.expander.next(), this.expander.next(), this.expander.next()];
    if (open.text === '(' && string.kind === 'string' && close.text === ')') {
      this.pragmas.obey(tokenise(operator.source, unquote(string)).map((token) => token.movedTo(operator)));
    } else {
      this.diagnostics.error(operator, '_Pragma takes a parenthesised string literal');
    }
  }

  private expandLine(directive: Token, operands: readonly Token[]): Token[] {
    return Expander.over(this, operands, directive, true).rest();
  }
}

function unquote({ text }: Token): string {
  return text.slice(text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
}
