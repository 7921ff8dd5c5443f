// How a row of a table is named in a breakpoint, and what has changed in it.
import type { Kernel } from '../../../kernel/kernel';
import type { Row, Table } from '../../../kernel/observe/table';
import { ROW_WORDS } from '../../catalogue-names';

/** A buffer goes by its block, which is what its user cares about, and not by its place in the pool. */
export function rowKey({ name }: Table<Kernel>, { id, cells }: Row): string | undefined {
  if (name !== 'buffers') return id;
  return cells.block === null ? undefined : `${cells.dev}:${cells.block}`;
}

export function rowWord({ name }: Table<Kernel>): string | undefined {
  return Object.keys(ROW_WORDS).find((word) => ROW_WORDS[word] === name);
}

export function rowBreakpoint(table: Table<Kernel>, row: Row): string | undefined {
  const [word, key] = [rowWord(table), rowKey(table, row)];
  return word && key && `${word} ${key} changes`;
}

/** In words; nothing if the two are the same but for their positions. */
export function describeChange(table: Table<Kernel>, before: Row, after: Row): string | undefined {
  const changes = Object.entries(table.columns).flatMap(([name, [format]]) => {
    const [was, is] = [before.cells[name], after.cells[name]];
    if (isSame(was, is) || table.positions?.includes(name)) return [];
    if (name === 'flags' && Array.isArray(was) && Array.isArray(is)) return describeFlags(was, is);
    // A cell may hold objects that are made afresh for each row.
    const texts = [was, is].map((value) => format.text(value as never));
    return texts[0] === texts[1] ? [] : [`${name}: ${texts.join(' → ')}`];
  });
  return changes.join('; ') || undefined;
}

function describeFlags(was: readonly string[], is: readonly string[]): string[] {
  const gained = is.filter((flag) => !was.includes(flag));
  const lost = was.filter((flag) => !is.includes(flag));
  return [
    ...(gained.length > 0 ? [`now ${gained.join(', ')}`] : []),
    ...(lost.length > 0 ? [`no longer ${lost.join(', ')}`] : []),
  ];
}

export function isSame(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return one === other;
  return one.length === other.length && one.every((item, index) => isSame(item, other[index]));
}
