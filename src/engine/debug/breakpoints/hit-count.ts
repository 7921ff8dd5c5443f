import type { Refusal } from '../../../kernel/fs/bytes';
import type { Position } from '../stop';

type Test = (hit: number, limit: number) => boolean;

const TESTS: Readonly<Record<string, Test>> = {
  '==': (hit, limit) => hit === limit,
  '>': (hit, limit) => hit > limit,
  '>=': (hit, limit) => hit >= limit,
  '<': (hit, limit) => hit < limit,
  '<=': (hit, limit) => hit <= limit,
  '%': (hit, limit) => hit % limit === 0,
};

/** Counts hits by where they are in the run, so that each keeps its number however often it is replayed. */
export class HitCount {
  private readonly hits: Position[] = [];

  private constructor(
    private readonly test: Test,
    private readonly limit: number,
  ) {}

  /** A bare number means that hit alone. */
  static parse(text: string): HitCount | Refusal {
    const [, operator, limit] = /^(==?|[<>]=?|%)?\s*(\d+)$/.exec(text.trim()) ?? [];
    if (limit === undefined || (operator === '%' && Number(limit) === 0)) {
      return { refused: `a hit count is written as 3, >= 3, < 3 or % 3, not ${JSON.stringify(text)}` };
    }
    return new HitCount(TESTS[operator] ?? TESTS['=='], Number(limit));
  }

  /** Only a run forwards can count a hit that is new. */
  passes(position: Position, forwards: boolean): boolean {
    const { hits } = this;
    let [low, high] = [0, hits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (hits[middle] < position) low = middle + 1;
      else high = middle;
    }
    if (hits[low] !== position && !forwards) return false;
    if (hits[low] !== position) hits.splice(low, 0, position);
    return this.test(low + 1, this.limit);
  }
}
