// The contents of string and character literals. Narrow ones are UTF-8, whatever the file's own encoding.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { IntegerConstant } from '../tree';
import { CHAR, INT, type IntegerType, UNSIGNED_INT, UNSIGNED_SHORT } from '../types/types';
import type { Token } from './token';

const ELEMENT_TYPES: Readonly<Record<string, IntegerType>> = {
  '': CHAR,
  u8: CHAR,
  u: UNSIGNED_SHORT,
  U: UNSIGNED_INT,
  L: INT,
};
const SIMPLE_ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))/uy;
const LAST_CODE_POINT = 0x10ffff;

export interface StringContents {
  readonly element: IntegerType;
  /** Without the final zero. */
  readonly units: readonly number[];
}

/** Adjacent literals, joined. */
export function stringContents(tokens: readonly Token[], diagnostics: Diagnostics): StringContents {
  let prefix = '';
  for (const token of tokens) {
    const own = token.text.slice(0, token.text.indexOf('"'));
    if (own && prefix && own !== prefix) diagnostics.error(token, 'cannot join string literals of different kinds');
    prefix ||= own;
  }
  const element = ELEMENT_TYPES[prefix];
  const units: number[] = [];
  for (const token of tokens) appendUnits(units, token, '"', element, diagnostics);
  return { element, units };
}

export function characterConstant(token: Token, diagnostics: Diagnostics): IntegerConstant {
  const element = ELEMENT_TYPES[token.text.slice(0, token.text.indexOf("'"))];
  const units: number[] = [];
  appendUnits(units, token, "'", element, diagnostics);
  if (units.length === 0) diagnostics.error(token, 'empty character constant');
  if (units.length > 1) {
    const message = /[^ -~]/.test(token.text) ? 'it takes several bytes in UTF-8' : 'a string takes double quotes';
    diagnostics.warning(token, 'multi-character character constant', { message });
  }
  const last = units.at(-1) ?? 0;
  if (element !== CHAR) {
    return { kind: 'integer', type: element, location: token, value: BigInt(element.signed ? last | 0 : last) };
  }
  const value = units.length > 1 ? units.reduce((packed, unit) => (packed << 8) | unit) : (last << 24) >> 24;
  return { kind: 'integer', type: INT, location: token, value: BigInt(value) };
}

/** The text as a string literal. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function appendUnits(
  units: number[],
  token: Token,
  mark: string,
  element: IntegerType,
  diagnostics: Diagnostics,
): void {
  const { text } = token;
  for (let at = text.indexOf(mark) + 1; at < text.length - 1;) {
    ESCAPE.lastIndex = at;
    const escape = text[at] === '\\' && ESCAPE.exec(text);
    if (escape) {
      appendEscape(units, escape, token, element, diagnostics);
      at += escape[0].length;
    } else {
      const code = text.codePointAt(at) ?? 0;
      appendCodePoint(units, code, element);
      at += code > 0xffff ? 2 : 1;
    }
  }
}

function appendEscape(
  units: number[],
  [written, octal, hexadecimal, short, long, letter]: RegExpExecArray,
  token: Token,
  element: IntegerType,
  diagnostics: Diagnostics,
): void {
  if (octal ?? hexadecimal) {
    const value = BigInt(octal ? `0o${octal}` : `0x${hexadecimal}`);
    const unit = BigInt.asUintN(element.size * 8, value);
    if (unit !== value) diagnostics.warning(token, `${octal ? 'octal' : 'hex'} escape sequence out of range`);
    units.push(Number(unit));
  } else if (short ?? long) {
    const code = parseInt(short ?? long, 16);
    if (code > LAST_CODE_POINT) diagnostics.error(token, `${written} is not a valid universal character`);
    else appendCodePoint(units, code, element);
  } else {
    if ('xuU'.includes(letter)) diagnostics.error(token, `'${written}' lacks its hexadecimal digits`);
    else if (!(letter in SIMPLE_ESCAPES) && !`\\'"?`.includes(letter)) {
      diagnostics.warning(token, `unknown escape sequence: '${written}'`);
    }
    appendCodePoint(units, SIMPLE_ESCAPES[letter] ?? letter.codePointAt(0), element);
  }
}

function appendCodePoint(units: number[], code: number, element: IntegerType): void {
  if (code < 0x80 || element.size === 4) {
    units.push(code);
    return;
  }
  const character = String.fromCodePoint(code);
  if (element.size === 1) units.push(...new TextEncoder().encode(character));
  else units.push(...character.split('').map((half) => half.charCodeAt(0)));
}
