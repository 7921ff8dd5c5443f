// The values and types of numeric constants.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { FloatConstant, IntegerConstant } from '../tree';
import * as types from '../types/types';
import type { Token } from './token';

const SMALL_DECIMAL = /^(?:0|[1-9]\d{0,8})$/;
const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)(.*)$/i;
const INTEGER_SUFFIX = /^(?:[uU]?(?:ll|LL|[lL])?|(?:ll|LL|[lL])[uU])$/;
const DECIMAL_FLOAT = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)(.*)$/i;
const HEXADECIMAL_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)(.*)$/i;
const FLOAT_TYPES = new Map(Object.entries({ '': types.DOUBLE, f: types.FLOAT, l: types.LONG_DOUBLE }));

export function numberConstant(token: Token, diagnostics: Diagnostics): IntegerConstant | FloatConstant {
  const { text } = token;
  if (SMALL_DECIMAL.test(text)) return { kind: 'integer', type: types.INT, location: token, value: BigInt(text) };
  const decimal = DECIMAL_FLOAT.exec(text);
  if (decimal) return floatConstant(token, Number(decimal[1]), decimal[2], diagnostics);
  const hexadecimal = HEXADECIMAL_FLOAT.exec(text);
  if (!hexadecimal) return integerConstant(token, diagnostics);
  const [, whole, fraction, exponent, suffix] = hexadecimal;
  const power = Number(exponent) - 4 * fraction.length;
  // In two steps, since the power alone may be out of range where the product is not.
  const half = Math.trunc(power / 2);
  const value = Number(`0x${whole}${fraction}`) * 2 ** half * 2 ** (power - half);
  return floatConstant(token, value || 0, suffix, diagnostics);
}

function floatConstant(token: Token, exact: number, suffix: string, diagnostics: Diagnostics): FloatConstant {
  const type = FLOAT_TYPES.get(suffix.toLowerCase());
  if (!type) reportSuffix(token, suffix, 'floating', diagnostics);
  const value = type === types.FLOAT ? Math.fround(exact) : exact;
  if (value === Infinity) diagnostics.warning(token, `floating constant exceeds range of '${type?.name}'`);
  return { kind: 'float', type: type ?? types.DOUBLE, location: token, value };
}

function integerConstant(token: Token, diagnostics: Diagnostics): IntegerConstant {
  const [, digits = '0', suffix = ''] = INTEGER.exec(token.text) ?? [];
  const octal = /^0\d/.test(digits);
  const badDigit = octal && /[89]/.exec(digits);
  if (badDigit) diagnostics.error(token, `invalid digit "${badDigit[0]}" in octal constant`);
  if (!INTEGER_SUFFIX.test(suffix)) reportSuffix(token, suffix, 'integer', diagnostics);
  const exact = BigInt(octal && !badDigit ? `0o${digits}` : digits);
  const value = BigInt.asUintN(64, exact);
  const unsigned = /u/i.test(suffix);
  const mayBeUnsigned = unsigned || digits.startsWith('0');
  const leastRank = types.INT.rank + suffix.replace(/[^l]/gi, '').length;
  const type = types.PROMOTED_TYPES.find(
    ({ rank, signed, size }) =>
      rank >= leastRank && (signed ? !unsigned : mayBeUnsigned) && value >> BigInt(size * 8 - Number(signed)) === 0n,
  );
  if (value !== exact) diagnostics.warning(token, 'integer constant is too large for its type');
  else if (!type) diagnostics.warning(token, 'integer constant is so large that it is unsigned');
  return { kind: 'integer', type: type ?? types.UNSIGNED_LONG, location: token, value };
}

function reportSuffix(token: Token, suffix: string, kind: string, diagnostics: Diagnostics): void {
  if (/^[fl]?[ij][fl]?$/i.test(suffix)) diagnostics.error(token, 'complex numbers are not supported');
  else diagnostics.error(token, `invalid suffix "${suffix}" on ${kind} constant`);
}
