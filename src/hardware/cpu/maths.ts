// The mathematics behind the intrinsics. A NaN that they give is positive; its sign and errno are left to libc.
import { exp, hypot, log, pow } from './precise';

export const MATHS = {
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  exp,
  expm1: Math.expm1,
  log,
  log2: Math.log2,
  log10: Math.log10,
  log1p: Math.log1p,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  atan2: Math.atan2,
  pow: power,
  fmod: (dividend: number, divisor: number): number => dividend % divisor,
  hypot,
} as const;

function power(base: number, exponent: number): number {
  // C gives 1 for these, and JavaScript NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  return pow(base, exponent);
}

/** The magnitude of `value` is exactly 0.DIGITS times ten to the power `point`. */
export function decimalDigits(value: number): { digits: string; point: number } {
  if (value === 0 || !Number.isFinite(value)) return { digits: '0', point: 1 };
  // Doubling is exact, and m / 2^n is m * 5^n / 10^n.
  let whole = Math.abs(value);
  let places = 0;
  for (; !Number.isInteger(whole); places++) whole *= 2;
  const digits = (BigInt(whole) * 5n ** BigInt(places)).toString();
  return { digits: digits.replace(/0+$/, ''), point: digits.length - places };
}

/** Anything but digits gives zero. */
export function nearestDouble(digits: string, exponent: number): number {
  return Number(`0${digits}e${exponent}`) || 0;
}

export function nearestFloat(digits: string, exponent: number): number {
  const double = nearestDouble(digits, exponent);
  const float = Math.fround(double);
  const rival = 2 * double - float;
  if (rival === float || !Number.isFinite(rival) || Math.fround(rival) !== rival) return float;
  // The double lies halfway between two floats, but the digits may not.
  const exact = decimalDigits(double).digits;
  const given = digits.replace(/^0+|0+$/g, '');
  if (given === exact) return float;
  return given > exact ? Math.max(float, rival) : Math.min(float, rival);
}
