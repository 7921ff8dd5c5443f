// Errors for what is not C, above all the typography that word processors and slides put into code.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { type Token, tokenAt } from './token';

const LOOKALIKES: Readonly<Record<string, readonly [name: string, meant: string]>> = {
  '“': ['left double quotation mark', '"'],
  '”': ['right double quotation mark', '"'],
  '„': ['low double quotation mark', '"'],
  '″': ['double prime', '"'],
  '«': ['left angle quotation mark', '<<'],
  '»': ['right angle quotation mark', '>>'],
  '‘': ['left single quotation mark', "'"],
  '’': ['right single quotation mark', "'"],
  '′': ['prime', "'"],
  '´': ['acute accent', "'"],
  '‐': ['hyphen', '-'],
  '‑': ['non-breaking hyphen', '-'],
  '‒': ['figure dash', '-'],
  '–': ['en dash', '-'],
  '—': ['em dash', '-'],
  '−': ['minus sign', '-'],
  '…': ['ellipsis', '...'],
  '×': ['multiplication sign', '*'],
  '∗': ['asterisk operator', '*'],
  '÷': ['division sign', '/'],
  '≤': ['less-than or equal sign', '<='],
  '≥': ['greater-than or equal sign', '>='],
  '≠': ['not-equal sign', '!='],
  '→': ['rightwards arrow', '->'],
  '\u037e': ['Greek question mark', ';'],
  '；': ['fullwidth semicolon', ';'],
  '，': ['fullwidth comma', ','],
  '（': ['fullwidth left parenthesis', '('],
  '）': ['fullwidth right parenthesis', ')'],
};

/** Reports a stray token. Returns what was probably meant, so that parsing can go on without further errors. */
export function reportStray(token: Token, diagnostics: Diagnostics): Token | undefined {
  const quote = /^(?:u8|[LuU])?(["'])/.exec(token.text)?.[1];
  const closedBy = quote && /[“”‘’]/.exec(token.text);
  if (quote && !closedBy) {
    diagnostics.error(token, `missing terminating ${quote} character`);
    return standIn(token, quote);
  }
  const offset = closedBy ? closedBy.index : 0;
  const code = token.text.codePointAt(offset) ?? 0;
  const character = String.fromCodePoint(code);
  const place = { source: token.source, line: token.line, column: token.column + offset, length: character.length };
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  if (!(character in LOOKALIKES)) {
    const shown = /\p{C}/u.test(character) ? number : `'${character}'${code > 0x7f ? ` (${number})` : ''}`;
    diagnostics.error(place, `stray ${shown} in program`);
    return undefined;
  }
  const [name, meant] = LOOKALIKES[character];
  diagnostics.error(place, `stray ${character} (${number}, ${name}) in program; write ${meant} instead`);
  return standIn(token, quote ?? meant);
}

/** A literal with no closing quote has swallowed the rest of its line. */
export function isUnterminated(token: Token): boolean {
  return /^\w*["']/.test(token.text);
}

function standIn(token: Token, meant: string): Token {
  if (meant === '"') return tokenAt(token, 'string', '"?"');
  return meant === "'" ? tokenAt(token, 'character', "'?'") : tokenAt(token, 'punctuator', meant);
}
