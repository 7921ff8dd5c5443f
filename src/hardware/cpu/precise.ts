// log, exp, pow and hypot, rounded as Linux rounds them. JavaScript's are often a bit off, and programs notice:
// `ceil(log(9) / log(3))` must be 2. The work is done on pairs of doubles, a value and what rounding took from it.

type Pair = readonly [high: number, low: number];

/** The natural logarithm of two. The high part ends in zeros, so that its product with an exponent is exact. */
const LN2: Pair = [0.6931471803691238, 1.9082149292705877e-10];
const SPLITTER = 2 ** 27 + 1;
/** Within these, no step overflows or loses bits to underflow. Beyond them JavaScript's answer will do. */
const SMALLEST = 1e-140;
const LARGEST = 1e140;
const LARGEST_EXPONENT = 700;
const LAST_LOG_TERM = 25;
const LAST_EXP_TERM = 16;

const isOrdinary = (value: number): boolean => value > SMALLEST && value < LARGEST;

/** Exact, which `2 ** exponent` need not be. */
function powerOfTwo(exponent: number): number {
  let power = 1;
  for (let bits = Math.abs(exponent), square = exponent < 0 ? 0.5 : 2; bits > 0; bits >>= 1, square *= square) {
    if (bits & 1) power *= square;
  }
  return power;
}

function sum(left: number, right: number): Pair {
  const high = left + right;
  const fromRight = high - left;
  return [high, left - (high - fromRight) + (right - fromRight)];
}

/** Products of halves are exact. */
function upperHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

function product(left: number, right: number): Pair {
  const leftHigh = upperHalf(left);
  const rightHigh = upperHalf(right);
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  const high = left * right;
  return [high, leftHigh * rightHigh - high + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow];
}

function add(left: Pair, right: Pair): Pair {
  const whole = sum(left[0], right[0]);
  return sum(whole[0], whole[1] + left[1] + right[1]);
}

function multiply(left: Pair, right: Pair): Pair {
  const whole = product(left[0], right[0]);
  return [whole[0], whole[1] + left[0] * right[1] + left[1] * right[0]];
}

function divide(dividend: Pair, divisor: Pair): Pair {
  const high = dividend[0] / divisor[0];
  const back = product(high, divisor[0]);
  return [high, (dividend[0] - back[0] - back[1] + dividend[1] - high * divisor[1]) / divisor[0]];
}

/** log(2^n m) = n log 2 + 2 (s + s^3/3 + s^5/5 + ...), where s = (m - 1) / (m + 1). */
function logOf(value: number): Pair {
  const exponent = Math.round(Math.log2(value));
  const near = value * powerOfTwo(-exponent);
  const ratio = divide([near - 1, 0], sum(near, 1));
  const square = multiply(ratio, ratio);
  let tail = 0;
  for (let odd = LAST_LOG_TERM; odd > 3; odd -= 2) tail = (tail + 3 / odd) * square[0];
  const half = add(ratio, divide(multiply(multiply(ratio, square), sum(1, tail)), [3, 0]));
  return add([exponent * LN2[0], exponent * LN2[1]], [2 * half[0], 2 * half[1]]);
}

/** exp(n log 2 + r) = 2^n (1 + r + r^2/2 (1 + r/3 (1 + ...))) */
function expOf(value: Pair): number {
  const exponent = Math.round(value[0] / LN2[0]);
  const rest = sum(value[0] - exponent * LN2[0], value[1] - exponent * LN2[1]);
  let tail = 0;
  for (let term = LAST_EXP_TERM; term > 3; term--) tail = ((tail + 1) * rest[0]) / term;
  const third = divide(multiply(rest, sum(1, tail)), [3, 0]);
  const second = multiply(multiply(rest, [rest[0] / 2, rest[1] / 2]), add([1, 0], third));
  return add([1, 0], add(rest, second))[0] * powerOfTwo(exponent);
}

export function log(value: number): number {
  return isOrdinary(value) ? logOf(value)[0] : Math.log(value);
}

export function exp(value: number): number {
  return Math.abs(value) < LARGEST_EXPONENT ? expOf([value, 0]) : Math.exp(value);
}

export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  const rough = base ** exponent;
  if (!isOrdinary(Math.abs(base)) || !isOrdinary(Math.abs(rough)) || !isOrdinary(Math.abs(exponent))) return rough;
  return Math.sign(rough) * expOf(multiply(logOf(Math.abs(base)), [exponent, 0]));
}

/** One step of Newton's method makes up for the rounding of the squares. */
export function hypot(x: number, y: number): number {
  if (!isOrdinary(Math.abs(x)) || !isOrdinary(Math.abs(y))) return Math.hypot(x, y);
  const squares = add(product(x, x), product(y, y));
  const root = Math.sqrt(squares[0]);
  const back = product(root, root);
  return root + (squares[0] - back[0] - back[1] + squares[1]) / (2 * root);
}
