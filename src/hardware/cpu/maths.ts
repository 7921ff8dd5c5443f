// The mathematics behind the intrinsics. A NaN that they give is positive; its sign and errno are left to libc.

/** Up to this, and down to its reciprocal, a `Pair` neither overflows nor loses bits. */
const SAFE_MAGNITUDE = 1e280;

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
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log2: Math.log2,
  log10: Math.log10,
  log1p: Math.log1p,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  atan2: Math.atan2,
  pow: power,
  fmod: (dividend: number, divisor: number): number => dividend % divisor,
  hypot: Math.hypot,
} as const;

function power(base: number, exponent: number): number {
  // C gives 1 for these, and JavaScript NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  const rough = base ** exponent;
  // JavaScript's result may be a bit off, which shows where a program compares pow(10, -5) with 1e-5.
  const inRange = Math.abs(rough) > 1 / SAFE_MAGNITUDE && Math.abs(rough) < SAFE_MAGNITUDE;
  return inRange && Number.isInteger(exponent) && Math.abs(exponent) < 2 ** 31 ? wholePower(base, exponent) : rough;
}

/** A number as the sum of two doubles, which gives it 106 bits. */
type Pair = readonly [high: number, low: number];

function wholePower(base: number, exponent: number): number {
  let result: Pair = [1, 0];
  let square: Pair = [base, 0];
  for (let rest = Math.abs(exponent); rest > 0; rest >>= 1) {
    if (rest & 1) result = product(result, square);
    square = product(square, square);
  }
  if (exponent >= 0) return result[0];
  const reciprocal = 1 / result[0];
  const [high, low] = product(result, [reciprocal, 0]);
  return reciprocal + reciprocal * (1 - high - low);
}

/** Dekker's: the halves of two doubles multiply exactly. */
function product([a, aRest]: Pair, [b, bRest]: Pair): Pair {
  const [aHigh, aLow] = halves(a);
  const [bHigh, bLow] = halves(b);
  const high = a * b;
  const low = aHigh * bHigh - high + aHigh * bLow + aLow * bHigh + aLow * bLow + (a * bRest + aRest * b);
  return [high + low, low - (high + low - high)];
}

function halves(value: number): Pair {
  const scaled = value * (2 ** 27 + 1);
  const high = scaled - (scaled - value);
  return [high, value - high];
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
