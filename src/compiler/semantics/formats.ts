// Warns where the arguments of the library's printf and scanf families do not fit the format.
import { printable, textOfBytes } from '../../abi/text';
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { Expression, FunctionSymbol } from '../tree';
import { promoted } from '../types/relations';
import { quoteType } from '../types/spell';
import * as types from '../types/types';
import type { Type } from '../types/types';
import { isInvalid, literalOf } from './values';

/** In each of them the format is the last named parameter. */
const PRINTS = /^(?:(?:f|d|s|sn|as)?printf|errx?|warnx?|error|error_at_line|syslog)$/;
const SCANS = /^[fs]?scanf$/;

const PRINT_CONVERSION = /%[-+ #0'I]*(\*|\d*)(?:\.(\*|\d*))?(hh|ll|[hlLqjzt])?([^]?)/g;
const SCAN_CONVERSION = /%(\*?)\d*(m?)(hh|ll|[hlLqjzt])?(\[\^?\]?[^\]]*\]|[^]?)/g;

const SIGNED: Readonly<Record<string, types.IntegerType>> = {
  hh: types.SIGNED_CHAR,
  h: types.SHORT,
  '': types.INT,
  ll: types.LONG_LONG,
  q: types.LONG_LONG,
  L: types.LONG_LONG,
};
const UNSIGNED = [
  types.UNSIGNED_CHAR,
  types.UNSIGNED_SHORT,
  types.UNSIGNED_INT,
  types.UNSIGNED_LONG,
  types.UNSIGNED_LONG_LONG,
];

/** The types of the arguments that a conversion takes; undefined if there is no such conversion. */
type Expectation = readonly Type[] | undefined;

export function checkFormat(diagnostics: Diagnostics, callee: FunctionSymbol, given: readonly Expression[]): void {
  const scans = SCANS.test(callee.name);
  if (callee.defined || callee.linkage !== 'external' || !(scans || PRINTS.test(callee.name))) return;
  let next = callee.type.parameters.length;
  const format = given[next - 1];
  const bytes = format && literalOf(format)?.data?.bytes;
  const text = bytes && textOfBytes(bytes, 0, bytes.indexOf(0));
  // Numbered arguments may come in any order.
  if (text === undefined || /%\d+\$/.test(text)) return;
  for (const match of text.matchAll(scans ? SCAN_CONVERSION : PRINT_CONVERSION)) {
    const expected = scans ? scanned(match) : printed(match);
    if (!expected) return diagnostics.warning(format.location, `unknown conversion '${printable(match[0])}' in format`);
    for (const type of expected) {
      const argument = given[next++];
      if (argument && (isInvalid(argument) || fits(argument.type, type))) continue;
      const expects = `format '${printable(match[0])}' expects`;
      if (!argument) return diagnostics.warning(format.location, `${expects} a matching ${quoteType(type)} argument`);
      const found = `argument ${next} has type ${quoteType(argument.type)}`;
      diagnostics.warning(argument.location, `${expects} argument of type ${quoteType(type)}, but ${found}`);
    }
  }
  if (next < given.length) diagnostics.warning(given[next].location, 'too many arguments for format');
}

function printed([, width, precision, length = '', letter]: RegExpMatchArray): Expectation {
  const stars = [width, precision].filter((field) => field === '*').map(() => types.INT);
  if (letter === '%' || letter === 'm') return stars;
  const type = operandType(length, letter, types.DOUBLE);
  if (!type) return undefined;
  if (letter === 's' || letter === 'n') return [...stars, types.pointerTo(type)];
  return [...stars, type.kind === 'integer' ? promoted(type) : type];
}

function scanned([, suppressed, allocates, length = '', conversion]: RegExpMatchArray): Expectation {
  if (conversion === '%') return [];
  const type = operandType(length, conversion.startsWith('[') ? 's' : conversion, types.FLOAT);
  if (!type) return undefined;
  return suppressed ? [] : [types.pointerTo(allocates ? types.pointerTo(type) : type)];
}

function operandType(length: string, letter: string, plainFloat: Type): Type | undefined {
  const signed = SIGNED[length] ?? types.LONG;
  if (/[din]/.test(letter)) return signed;
  if (/[ouxXbB]/.test(letter)) return UNSIGNED.find(({ rank }) => rank === signed.rank);
  if (/[aefg]/i.test(letter)) return length === '' ? plainFloat : length === 'l' ? types.DOUBLE : types.LONG_DOUBLE;
  if (/[cs]/.test(letter)) return length === 'l' ? types.INT : types.CHAR;
  return letter === 'p' ? types.pointerTo(types.VOID) : undefined;
}

/** Only what would print or store the wrong thing is worth a warning: signs and names of one size are not. */
function fits(found: Type, expected: Type): boolean {
  if (found.kind !== expected.kind) return found.kind === 'error';
  if (found.kind !== 'pointer' || expected.kind !== 'pointer') return types.sizeOf(found) === types.sizeOf(expected);
  return expected.target.kind === 'void' || fits(found.target, expected.target);
}
