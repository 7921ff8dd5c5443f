// Typed key=value fields, as pragmas, flags and launch.json all give them.
import type { Refusal } from '../../kernel/fs/bytes';
import { alternatives, nearest } from '../suggest';

export interface Field<Value> {
  readonly meaning: string;
  /** Completes "takes ...". */
  readonly takes: string;
  /** Its words, if it takes only some. */
  readonly choices?: readonly string[];
  readonly jsonSchema: Readonly<Record<string, unknown>>;
  /** Takes the text of a pragma or a flag, or a JSON value. */
  parse(given: unknown): Value | undefined;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;
export type ValuesOf<F extends Fields> = { [Key in keyof F]?: F[Key] extends Field<infer Value> ? Value : never };

export function wholeNumber(minimum: number, maximum: number, meaning: string): Field<number> {
  return {
    meaning,
    takes: `a whole number from ${minimum} to ${maximum}`,
    jsonSchema: { type: 'integer', minimum, maximum },
    parse(given) {
      const value = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : given;
      return typeof value === 'number' && Number.isInteger(value) && value >= minimum && value <= maximum
        ? value
        : undefined;
    },
  };
}

export function choice<const Value extends string | number | boolean>(
  values: readonly Value[],
  meaning: string,
): Field<Value> {
  const choices = values.map(String);
  return {
    meaning,
    takes: alternatives(choices),
    choices,
    jsonSchema: { enum: values },
    parse: (given) => values.find((value) => value === given || String(value) === given),
  };
}

export function orWord<const Word extends string, Value>(word: Word, field: Field<Value>): Field<Value | Word> {
  return {
    meaning: field.meaning,
    takes: `${field.takes}, or ${word}`,
    jsonSchema: { anyOf: [field.jsonSchema, { const: word }] },
    parse: (given) => (given === word ? word : field.parse(given)),
  };
}

export function text(takes: string, pattern: RegExp, meaning: string): Field<string> {
  return {
    meaning,
    takes,
    jsonSchema: { type: 'string', pattern: pattern.source },
    parse: (given) => (typeof given === 'string' && pattern.test(given) ? given : undefined),
  };
}

/** Numbers and ranges of them, joined by +, which neither a pragma nor a flag takes for the end of a value. */
export function numberRanges(meaning: string): Field<readonly (readonly [first: number, last: number])[]> {
  const pattern = /^\d+(-\d+)?(\+\d+(-\d+)?)*$/;
  return {
    meaning,
    takes: 'numbers and ranges joined by +, as in 17 or 17+40-43',
    jsonSchema: { type: ['integer', 'string'], minimum: 0, pattern: pattern.source },
    parse(given) {
      if ((typeof given !== 'string' && typeof given !== 'number') || !pattern.test(String(given))) return undefined;
      const bounds = String(given)
        .split('+')
        .map((range) => range.split('-').map(Number));
      const ranges = bounds.map(([first, last = first]) => [first, last] as const);
      return ranges.every(([first, last]) => first <= last) ? ranges : undefined;
    },
  };
}

/** `noun` is what a key is called in a refusal: "setting", say. */
export function parseFields<F extends Fields>(
  fields: F,
  noun: string,
  pairs: Iterable<readonly [key: string, given: unknown]>,
): ValuesOf<F> | Refusal {
  const values: Record<string, unknown> = {};
  const keys = Object.keys(fields);
  for (const [key, given] of pairs) {
    if (!keys.includes(key)) {
      const guess = nearest(key, keys).map((near) => ` Did you mean "${near}"?`);
      return {
        refused: `there is no ${noun} ${JSON.stringify(key)}.${guess.join('')} The ${noun}s are ${keys.join(', ')}`,
      };
    }
    values[key] = fields[key].parse(given);
    if (values[key] === undefined) {
      return { refused: `${key} takes ${fields[key].takes}, not ${JSON.stringify(given) ?? 'nothing'}` };
    }
  }
  return values as ValuesOf<F>;
}

export function jsonSchemaOf(fields: Fields, required: readonly string[] = []): Record<string, unknown> {
  const properties = Object.entries(fields).map(([key, { jsonSchema, meaning }]) => [
    key,
    { ...jsonSchema, description: meaning },
  ]);
  return { type: 'object', properties: Object.fromEntries(properties), required, additionalProperties: false };
}

const PAIR = /[\s,]*([^\s,="]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,"]*))[\s,]*/y;
/** On the command line the shell has taken the quotes away, so only a comma ends a value. */
const FLAG_PAIR = /,*([^,="]+)=(?:"((?:[^"\\]|\\.)*)"|([^,]*)),*/y;

/** Splits `a=1 b="two words"`, or for a flag `a=1,b=two words`. */
export function splitPairs(source: string, syntax: 'pragma' | 'flag'): [string, string][] | Refusal {
  const pattern = new RegExp(syntax === 'pragma' ? PAIR : FLAG_PAIR);
  const pairs: [string, string][] = [];
  while (pattern.lastIndex < source.length) {
    const rest = source.slice(pattern.lastIndex).trim();
    const match = pattern.exec(source);
    if (!match) return { refused: `expected key=value, not ${JSON.stringify(rest)}` };
    pairs.push([match[1].trim(), match[3] ?? unquote(match[2])]);
  }
  return pairs;
}

/** Only quotes and backslashes are escaped, so that a Windows path means what it says. */
export function unquote(inside: string): string {
  return inside.replace(/\\(["\\])/g, '$1');
}
