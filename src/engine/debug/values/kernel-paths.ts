// Kernel values have no C types. So before an expression is parsed, each path into one, such as `buffer.block` or
// `inode.addresses[0]`, is replaced by a single name, whose value is looked up when it is wanted.
import { toGuestText } from '../../../abi/text';
import type { Refusal } from '../../../kernel/fs/bytes';
import type { Kernel } from '../../../kernel/kernel';
import { integer, words, type Datum, type Formats } from '../../../kernel/observe/formats';
import { TABLES } from '../../catalogue';
import { alternatives } from '../../suggest';
import { Unevaluable, Unset, type Scalar } from './evaluator';
import { formatsOf, rowOf, valueNamed, type KernelValue, type KernelValues } from './kernel-values';

export interface KernelPath {
  readonly name: string;
  readonly member?: string;
  readonly index?: number;
}

/** A literal or a member, which are left alone; or a name with its member and index. */
const PATH =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?:\.|->)\s*\w+|(\w+)(?:\s*(?:\.|->)\s*(\w+))?(?:\s*\[\s*(\d+)\s*\])?/g;

/** What C sees of a value that is absent, such as the block of an unused buffer. */
const NONE = -1n;

export function replacePaths(
  text: string,
  formats: Formats,
): { text: string; paths: Map<string, KernelPath> } | Refusal {
  const paths = new Map<string, KernelPath>();
  let refusal: Refusal | undefined;
  const replaced = text.replace(PATH, (whole, name?: string, member?: string, index?: string) => {
    if (name === undefined || !Object.hasOwn(formats, name)) return whole;
    if (member !== undefined) refusal ??= checkMember(formats, name, member);
    const identifier = [name, member, index].filter((part) => part !== undefined).join('__');
    paths.set(identifier, { name, member, index: index === undefined ? undefined : Number(index) });
    return identifier;
  });
  return refusal ?? { text: replaced, paths };
}

function checkMember(formats: Formats, name: string, member: string): Refusal | undefined {
  if (!formats[name].row) return { refused: `${name} has no members` };
  // Only a value can say which table it is in, but most are named for theirs.
  const own = TABLES.find((table) => table.name === `${name}s`);
  if ((own ? [own] : TABLES).some(({ columns }) => Object.hasOwn(columns, member))) return undefined;
  const advice = own ? `; try ${alternatives(Object.keys(own.columns))}` : '';
  return { refused: `${name} has no member '${member}'${advice}` };
}

export function follow(kernel: Kernel, values: KernelValues | undefined, path: KernelPath): KernelValue {
  const root = values && valueNamed(values, path.name);
  if (!root) throw new Unset(`${path.name} has no value at this line`);
  const held = path.member === undefined ? root : memberOf(kernel, root, path.name, path.member);
  if (path.index === undefined) return held;
  const datum = held.format.datum(held.value as never);
  if (typeof datum === 'string') return { format: integer, value: toGuestText(datum).charCodeAt(path.index) || 0 };
  const element: unknown = Array.isArray(datum) ? datum[path.index] : undefined;
  if (element === undefined) throw new Unset(`${path.member ?? path.name} has no element ${path.index}`);
  return { format: typeof element === 'number' ? integer : words, value: element };
}

function memberOf(kernel: Kernel, held: KernelValue, name: string, member: string): KernelValue {
  const [table, row] = rowOf(kernel, held) ?? [];
  if (!table || !row) throw new Unset(`${name} is in no table at this line`);
  const found = valueNamed({ formats: formatsOf(table), values: row.cells }, member);
  if (!found) throw new Unevaluable(`${name} has no member '${member}'`);
  return found;
}

/** A list is the text of its items, so that `strstr(buffer.flags, "busy")` works. */
export function scalarOf({ format, value }: KernelValue): Scalar {
  const datum: Datum = format.datum(value as never);
  if (datum === null) return NONE;
  if (typeof datum === 'number' || typeof datum === 'boolean') return BigInt(Math.trunc(Number(datum)));
  return toGuestText(typeof datum === 'string' ? datum : format.text(value as never));
}
