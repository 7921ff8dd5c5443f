// Kernel values: those that a frame has marked, and the rows of the tables that they lead to.
import { failed } from '../../../abi/errors';
import type { Kernel } from '../../../kernel/kernel';
import { integer, type Format, type Formats } from '../../../kernel/observe/formats';
import type { Frame } from '../../../kernel/observe/probe';
import type { Detail, Row, Table } from '../../../kernel/observe/table';
import { TABLES } from '../../catalogue';
import { describeResult } from '../../trace/calls';
import { rowBreakpoint } from '../breakpoints/rows';
import type { Shown } from './shown';

export interface KernelValue {
  readonly format: Format<never>;
  readonly value: unknown;
}

/** Named values, some of which may not have been set yet. */
export interface KernelValues {
  readonly formats: Formats;
  readonly values: Readonly<Record<string, unknown>>;
}

export function valuesOfFrame({ routine, values }: Frame): KernelValues {
  return { formats: routine.values, values };
}

export function formatsOf(table: Table<Kernel>): Formats {
  return Object.fromEntries(Object.entries(table.columns).map(([name, [format]]) => [name, format]));
}

export function valueNamed({ formats, values }: KernelValues, name: string): KernelValue | undefined {
  const isSet = Object.hasOwn(formats, name) && values[name] !== undefined;
  return isSet ? { format: formats[name], value: values[name] } : undefined;
}

export function rowOf(kernel: Kernel, { format, value }: KernelValue): [Table<Kernel>, Row] | undefined {
  const link = format.row?.(value as never);
  const table = TABLES.find(({ name }) => name === link?.table);
  const row = table?.rows(kernel).find(({ id }) => id === link?.id);
  return table && row && [table, row];
}

export function showKernel(kernel: Kernel, name: string, held: KernelValue): Shown {
  const [table, row] = rowOf(kernel, held) ?? [];
  const value = held.format.text(held.value as never);
  // A value that a condition can compare with is shown as a condition spells it.
  const prose = held.format.datum(held.value as never) === value ? [] : (['value'] as const);
  return { ...(table && row && showRow(table, row, name)), name, value, prose, expression: name };
}

export function showFrame(kernel: Kernel, frame: Frame): Shown[] {
  const all = valuesOfFrame(frame);
  const marked = Object.keys(all.formats).flatMap((name) => {
    const held = name === 'pid' ? undefined : valueNamed(all, name);
    return held ? [showKernel(kernel, name, held)] : [];
  });
  const argument = valueNamed(all, 'pid');
  return [...marked, showKernel(kernel, 'pid', argument ?? { format: integer, value: frame.pid })];
}

export function showRow(table: Table<Kernel>, row: Row, expression?: string): Shown {
  const cells = (): Shown[] =>
    Object.entries(formatsOf(table)).map(([name, format]) => ({
      name,
      value: format.text(row.cells[name] as never),
      expression: expression && `${expression}.${name}`,
    }));
  return {
    name: row.label,
    value: row.description,
    prose: ['name', 'value'],
    watch: rowBreakpoint(table, row),
    children: () => [...cells(), ...(row.details?.() ?? []).map(showDetail)],
  };
}

function showDetail({ label, description = '', verbatim, children }: Detail): Shown {
  return {
    name: label,
    value: description,
    prose: verbatim ? ['value'] : ['name', 'value'],
    children: children && (() => children().map(showDetail)),
  };
}

/** What an algorithm or a system call has returned, if that can be put in words. */
export function describeReturn(frame: Frame, result: unknown): string | undefined {
  const { routine } = frame;
  if (routine.kind === 'syscall' && typeof result === 'number') return describeResult(frame, result);
  if (failed(result)) return `${routine.kind === 'syscall' ? '-1, errno ' : ''}${result.name} (${result.text})`;
  if (typeof result === 'object') return result && 'title' in result ? String(result.title) : undefined;
  return result === undefined ? undefined : String(result);
}
