// How long the random tests run, and from which seed. `npm run fuzz` sets both; `npm test` has the same short round
// every time.
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

const MOST_FAILURES = 5;

export const SEED = Number(process.env.FUZZ_SEED ?? 1);

/** The options of `fc.assert`, for so many runs in the short round. */
export const round = (runs: number) => ({ seed: SEED, numRuns: Math.ceil(runs * SCALE) });

/** Tries each seed of a round, and fails with all that failed. Any of them comes first when given as FUZZ_SEED. */
export async function forSeeds(runs: number, trial: (seed: number) => unknown) {
  const failures = [];
  for (let seed = SEED; seed < SEED + round(runs).numRuns && failures.length < MOST_FAILURES; seed++) {
    try {
      await trial(seed);
    } catch (cause) {
      failures.push(new Error(`with seed ${seed}: ${cause.message}`, { cause }));
    }
  }
  if (failures.length > 0) throw new AggregateError(failures, failures[0].message);
}

/** Gives whole numbers below a limit, the same ones for the same seed. */
export function seededRandom(seed: number) {
  let state = seed;
  return (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export function pickerFor(seed: number) {
  // Seeds that are next to each other would otherwise begin alike.
  const random = seededRandom(Math.imul(seed, 0x9e3779b1));
  return { random, any: <Value>(values: readonly Value[]) => values[random(values.length)] };
}

const NOISE = [
  ...'{}()[];,*&=.:?#"\'\\/-+%<> \t\r\n\0',
  ...['', '..', '0', '-1', '1e99', '0x', '4294967296', '9'.repeat(400), 'é', '😀', '\ud800', '\ufeff', '%zz'],
  ...['constructor', '__proto__', 'toString', '('.repeat(3000), 'a'.repeat(70_000)],
];

/** Makes a few changes to a text, with noise and with pieces of the `others`. */
export function garble(text: string, random: (limit: number) => number, others: readonly string[] = []) {
  const piecesOf = (whole: string) => whole.match(/\w+|\s+|[^]/g) ?? [''];
  const pieces = piecesOf(text);
  for (let changes = 1 + random(3); changes > 0; changes--) {
    const stock = random(2) ? NOISE : piecesOf(others[random(others.length)] ?? text);
    pieces.splice(random(pieces.length + 1), random(3), stock[random(stock.length)]);
  }
  return pieces.join('');
}
