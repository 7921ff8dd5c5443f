// C values as people read them.
import { errorNumbered } from '../../../abi/errors';
import { printable, quoted, textOfBytes } from '../../../abi/text';
import { spellType } from '../../../compiler';
import { namedMembers } from '../../../compiler/types/layout';
import * as types from '../../../compiler/types/types';
import { fileMode } from '../../../kernel/observe/formats';
import { bytesOf, partOf, readScalar, readString, type GuestObject, type GuestView } from './guest-memory';
import type { Shown } from './shown';

const MAX_STRING = 200;
const PREVIEW_WIDTH = 80;
const PREVIEW_DEPTH = 2;
const MAX_LISTED_STRINGS = 1000;
const FLOAT_DIGITS = 9;
const UNREADABLE = '<cannot be read>';
/** By convention these point at a list that ends with a null pointer. */
const STRING_LISTS = ['argv', 'envp', 'environ'];

export function showGuest(name: string, object: GuestObject, view: GuestView, expression = name): Shown {
  const { type, at } = object;
  const canWatch = typeof at === 'number' && types.sizeOf(type) > 0;
  return {
    name,
    expression,
    value: describeGuest(object, view, name),
    type: spellType(type),
    watch: canWatch ? { name: expression, object: { ...object, at }, pid: view.pid, frame: view.frame } : undefined,
    ...insideOf(object, view, expression),
  };
}

export function describeGuest(object: GuestObject, view: GuestView, name = '', depth = 0): string {
  const { type, at } = object;
  if (type.kind === 'array') return describeArray(object, type, view, depth);
  if (type.kind === 'function') return typeof at === 'number' ? describePointer(BigInt(at), type, view) : UNREADABLE;
  if (type.kind === 'record') {
    const members = namedMembers(type.record);
    return preview(members.length, depth, (index) => {
      const { name, offset, type, bitField } = members[index];
      return `${name} = ${describeGuest(partOf(object, offset, type, bitField), view, name, depth + 1)}`;
    });
  }
  if (!types.isScalar(type)) return 'void';
  const value = readScalar(object, view.read);
  if (value === undefined) return UNREADABLE;
  if (typeof value === 'number') return describeFloat(value, types.sizeOf(type));
  return type.kind === 'pointer' ? describePointer(value, type.target, view) : describeInteger(value, object, name);
}

function describeInteger(value: bigint, { type, bitField }: GuestObject, name: string): string {
  if (types.isBool(type)) return String(value !== 0n);
  if (type.kind === 'integer' && type.enumeration) return describeEnumerator(value, type.enumeration);
  if (isCharacter(type) && !bitField) return `${value} '${characterOf(Number(value) & 0xff)}'`;
  if (type.alias === 'mode_t' || name === 'st_mode') return fileMode.text(Number(value));
  const error = name === 'errno' ? errorNumbered(Number(value)) : undefined;
  return error ? `${value} (${error.name}: ${error.text})` : String(value);
}

function describeEnumerator(value: bigint, { constants }: types.Enumeration): string {
  const exact = constants.find((constant) => constant.value === value);
  if (exact) return exact.name;
  const areFlags = constants.every((constant) => (constant.value & (constant.value - 1n)) === 0n);
  const set = constants.filter((constant) => (constant.value & value) !== 0n);
  const isWhole = set.length > 0 && set.reduce((bits, constant) => bits | constant.value, 0n) === value;
  return areFlags && isWhole ? set.map(({ name }) => name).join('|') : String(value);
}

function characterOf(code: number): string {
  if (code === 0 || code > 0x7f) return `\\${code.toString(8)}`;
  const character = String.fromCharCode(code);
  return character === '"' ? character : character === "'" ? "\\'" : printable(character);
}

/** With the fewest digits that tell it from its neighbours. */
function describeFloat(value: number, size: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  for (let digits = 1; size === 4 && digits <= FLOAT_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function describePointer(value: bigint, target: types.Type, { debug, read }: GuestView): string {
  if (value === 0n) return 'NULL';
  const address = Number(value);
  const number = `0x${value.toString(16)}`;
  if (isCharacter(target)) {
    const text = readString(address, MAX_STRING + 1, read);
    return `${number} ${text === undefined ? UNREADABLE : describeText(text)}`;
  }
  const symbol = debug.symbolAt(address);
  if (!symbol?.name) return read(address, 1) ? number : `${number} ${UNREADABLE}`;
  return `${number} <${symbol.name}${address === symbol.address ? '' : `+${address - symbol.address}`}>`;
}

export function describeText(text: string): string {
  return quoted(text.slice(0, MAX_STRING)) + (text.length > MAX_STRING ? '…' : '');
}

function describeArray(object: GuestObject, type: types.ArrayType, view: GuestView, depth: number): string {
  const { element, length = 0 } = type;
  if (!isCharacter(element)) {
    return preview(length, depth, (index) => describeGuest(elementOf(object, element, index), view, '', depth + 1));
  }
  const bytes = bytesOf(object, Math.min(length, MAX_STRING + 1), view.read);
  return bytes ? describeText(textOfBytes(bytes).split('\0', 1)[0]) : UNREADABLE;
}

function preview(count: number, depth: number, describe: (index: number) => string): string {
  const parts: string[] = [];
  let width = depth < PREVIEW_DEPTH ? 0 : Infinity;
  while (parts.length < count && width < PREVIEW_WIDTH) {
    parts.push(describe(parts.length));
    width += parts[parts.length - 1].length + 2;
  }
  return `{${[...parts, ...(parts.length < count ? ['…'] : [])].join(', ')}}`;
}

function isCharacter(type: types.Type): boolean {
  return type.kind === 'integer' && type.rank === types.CHAR.rank && !type.alias?.endsWith('int8_t');
}

function elementOf(array: GuestObject, element: types.Type, index: number): GuestObject {
  return partOf(array, index * types.sizeOf(element), element);
}

type Inside = Pick<Shown, 'children' | 'length'>;

function insideOf(object: GuestObject, view: GuestView, expression: string): Inside {
  const { type } = object;
  const operand = /^[\w.[\]]+(->[\w.[\]]+)*$/.test(expression) ? expression : `(${expression})`;
  if (type.kind === 'record') return membersOf(object, type, view, `${operand}.`);
  if (type.kind === 'array') return elementsOf(object, type.element, type.length ?? 0, view, operand);
  if (type.kind !== 'pointer' || !types.isComplete(type.target)) return {};

  const target = { type: type.target, at: Number(readScalar(object, view.read) ?? 0) };
  if (!view.read(target.at, 1)) return {};
  if (type.target.kind === 'record') return membersOf(target, type.target, view, `${operand}->`);
  if (STRING_LISTS.includes(expression) && type.target.kind === 'pointer') {
    let length = 0;
    while (length < MAX_LISTED_STRINGS && readScalar(elementOf(target, type.target, length), view.read)) length++;
    return elementsOf(target, type.target, length + 1, view, operand);
  }
  return { children: () => [showGuest(`*${operand}`, target, view)] };
}

function membersOf(object: GuestObject, { record }: types.RecordType, view: GuestView, prefix: string): Inside {
  return {
    children: () =>
      namedMembers(record).map(({ name, offset, type, bitField }) =>
        showGuest(name, partOf(object, offset, type, bitField), view, prefix + name),
      ),
  };
}

function elementsOf(array: GuestObject, element: types.Type, length: number, view: GuestView, name: string): Inside {
  const show = (index: number): Shown =>
    showGuest(`[${index}]`, elementOf(array, element, index), view, `${name}[${index}]`);
  const children = (start: number, count: number): Shown[] =>
    Array.from({ length: Math.max(0, Math.min(count, length - start)) }, (_, index) => show(start + index));
  return length > 0 ? { length, children } : {};
}
