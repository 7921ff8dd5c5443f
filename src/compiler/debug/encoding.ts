// Debug information as text. Types refer to one another in circles, so the objects go in a table and are known by number.
import { NO_DEBUG, type UnitDebug } from './records';

/** Of no use to the debugger, and they lead to whole source files. */
const OMITTED = ['location', 'data'];

/** In the table, `{ o }` stands for another object and `{ n }` for a bigint. */
type Encoded = string | number | boolean | { o: number } | { n: string } | Encoded[];

export function encodeDebug({ sources, functions, globals }: UnitDebug): string {
  const numbers = new Map<object, number>([[{ sources, functions, globals }, 0]]);

  function encode(value: unknown): Encoded {
    if (typeof value === 'bigint') return { n: String(value) };
    if (Array.isArray(value)) return value.map(encode);
    if (typeof value !== 'object' || value === null) return value as Encoded;
    const number = numbers.get(value) ?? numbers.size;
    numbers.set(value, number);
    return { o: number };
  }

  const table: Record<string, Encoded>[] = [];
  // The loop also meets the objects that are numbered while it runs.
  for (const object of numbers.keys()) {
    const fields = Object.entries(object).filter(([name]) => !OMITTED.includes(name));
    table.push(Object.fromEntries(fields.map(([name, value]) => [name, encode(value)])));
  }
  return JSON.stringify(table);
}

export function decodeDebug(text: string): UnitDebug {
  const table = JSON.parse(text) as Record<string, unknown>[];

  function decode(value: Encoded): unknown {
    if (Array.isArray(value)) return value.map(decode);
    if (typeof value !== 'object') return value;
    return 'o' in value ? table[value.o] : BigInt(value.n);
  }

  for (const object of table) for (const name in object) object[name] = decode(object[name] as Encoded);
  return { ...NO_DEBUG, ...table[0] };
}
