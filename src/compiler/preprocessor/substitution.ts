// Puts a macro's arguments into its body, with `#`, `##` and `__VA_OPT__`.
import { tokenise } from '../lexer/lexer';
import { quote } from '../lexer/strings';
import { type Token, tokenAt } from '../lexer/token';
import { LIMITS } from '../limits';
import type { Expander } from './expander';
import type { Macro } from './macros';

/** The body's own tokens move to the place of the use. The arguments stay where they were written. */
export function substitute(expander: Expander, use: Token, macro: Macro, values: readonly Token[][]): Token[] {
  const tokens = new Substitution(expander, use, macro, values).run(macro.body);
  if (tokens.length > 0) tokens[0].spaceBefore = use.spaceBefore;
  return tokens;
}

class Substitution {
  private readonly expanded: Token[][] = [];

  constructor(
    private readonly expander: Expander,
    private readonly use: Token,
    private readonly macro: Macro,
    private readonly values: readonly Token[][],
  ) {}

  run(body: readonly Token[]): Token[] {
    const output: Token[] = [];
    // Whether the left operand of a `##` would be empty.
    let nothingBefore = true;
    for (let at = 0; at < body.length;) {
      const pasting = body[at].text === '##' && at + 1 < body.length;
      const start = pasting ? at + 1 : at;
      const end = this.endOfOperand(body, start);
      const tokens = this.operand(body, start, end, pasting || body[end]?.text === '##');
      if (tokens.length > 0) tokens[0].spaceBefore = body[start].spaceBefore;
      if (pasting && body[at - 1]?.text === ',' && this.isVariadicParameter(body[start])) {
        // gcc's `, ## __VA_ARGS__` drops the comma before nothing.
        if (tokens.length === 0) output.pop();
      } else if (pasting && !nothingBefore && tokens.length > 0) {
        tokens.splice(0, 1, ...this.paste(output.splice(-1)[0], tokens[0]));
      }
      nothingBefore = tokens.length === 0 && (!pasting || nothingBefore || output.length === 0);
      if (tokens.length > 1) this.expander.shared.spend(tokens.length, this.use);
      for (const token of tokens) output.push(token);
      at = end;
    }
    return output;
  }

  private endOfOperand(body: readonly Token[], start: number): number {
    if (body[start].text === '#' && this.macro.parameters && start + 1 < body.length) {
      return this.endOfOperand(body, start + 1);
    }
    if (body[start].text !== '__VA_OPT__' || !this.macro.variadic || body[start + 1]?.text !== '(') return start + 1;
    let end = start + 2;
    for (let depth = 1; depth > 0 && end < body.length; end++) {
      if (body[end].text === '(') depth++;
      if (body[end].text === ')') depth--;
    }
    return end;
  }

  /** Fresh tokens for one piece of the body. An operand of `#` or `##` is taken as it was written. */
  private operand(body: readonly Token[], start: number, end: number, asWritten: boolean): Token[] {
    const first = body[start];
    if (end > start + 1) {
      if (first.text === '#') return [this.stringify(this.operand(body, start + 1, end, true))];
      return this.expandedValue(this.values.length - 1).length > 0 ? this.run(body.slice(start + 2, end - 1)) : [];
    }
    const index = first.kind === 'name' ? (this.macro.parameters?.indexOf(first.text) ?? -1) : -1;
    if (index < 0) return [this.fromBody(first)];
    const value = asWritten ? this.writtenValue(index) : this.expandedValue(index);
    return value.map((token) => {
      const copy = token.movedTo(token);
      copy.postponed ||= !asWritten;
      return copy;
    });
  }

  /** An outer macro would by now have expanded the library's macros in it, as `STRING(BUFSIZ)` expects. */
  private writtenValue(index: number): readonly Token[] {
    const value = this.values[index];
    const overdue = this.expander.shared.macros.library && value.length > 0 && value.every((token) => token.postponed);
    return overdue ? this.expander.expandAll(value, this.use, true) : value;
  }

  private expandedValue(index: number): Token[] {
    return (this.expanded[index] ??= this.expander.expandAll(this.values[index], this.use));
  }

  private isVariadicParameter(token: Token): boolean {
    return this.macro.variadic && token.text === this.macro.parameters?.at(-1);
  }

  private fromBody(token: Token): Token {
    const copy = token.movedTo(this.use);
    copy.macro = this.use.macro ?? this.macro;
    return copy;
  }

  private stringify(tokens: readonly Token[]): Token {
    const pieces = tokens.map(({ kind, text, spaceBefore }, index) => {
      const escaped = kind === 'string' || kind === 'character' ? quote(text).slice(1, -1) : text;
      return index > 0 && spaceBefore ? ` ${escaped}` : escaped;
    });
    return this.fromBody(tokenAt(this.use, 'string', this.withinLimit(`"${pieces.join('')}"`)));
  }

  private paste(left: Token, right: Token): Token[] {
    const text = this.withinLimit(left.text + right.text);
    const tokens = tokenise(left.source, text);
    if (tokens.length !== 1) {
      const message = `pasting '${left.text}' and '${right.text}' does not give a valid preprocessing token`;
      this.expander.shared.diagnostics.error(this.use, message);
      return [left, right];
    }
    const pasted = this.fromBody(tokens[0]);
    pasted.spaceBefore = left.spaceBefore;
    pasted.fromLibrary = left.fromLibrary || right.fromLibrary;
    return [pasted];
  }

  private withinLimit(text: string): string {
    const { shared } = this.expander;
    if (text.length > LIMITS.tokenLength) {
      shared.diagnostics.fatal(this.use, `a macro makes a token of more than ${LIMITS.tokenLength} characters`);
    }
    shared.spend(text.length >> 4, this.use);
    return text;
  }
}
