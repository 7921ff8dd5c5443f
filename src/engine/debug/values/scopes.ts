// What can be seen from a stack frame.
import { findGlobal, globalsOf, variablesOf, type GuestVariable } from '../../../compiler';
import { isScript } from '../../../compiler/source/uri';
import { isRefusal, type Refusal } from '../../../kernel/fs/bytes';
import type { Kernel } from '../../../kernel/kernel';
import { counted } from '../../../kernel/observe/formats';
import type { Table } from '../../../kernel/observe/table';
import type { Machine } from '../../machine';
import type { StackFrame } from '../stack';
import type { Returned } from '../stop';
import { refusing, type Expressions, type Standpoint } from './expressions';
import { guestViewOf, type GuestView } from './guest-memory';
import { showGuest } from './guest-values';
import { showFrame, showRow, valuesOfFrame } from './kernel-values';
import type { Shown } from './shown';

export interface Scope {
  readonly name: string;
  readonly kind: 'locals' | 'globals' | 'table';
  readonly variables: () => Shown[];
}

const MAIN_TABLES = ['buffers', 'inodes', 'mounts', 'files', 'processes'];

/** `returned` is what the step that ended in this frame has brought back. */
export function scopesOf(machine: Machine, frame: StackFrame, returned: readonly Returned[] = []): Scope[] {
  const view = guestViewOf(machine, frame.pid, frame.guest);
  const results = (): Shown[] => returned.flatMap((each) => showReturned(each, view) ?? []);
  const locals = (show: () => Shown[]): Scope => ({
    name: 'Locals',
    kind: 'locals',
    variables: () => [...results(), ...show()],
  });
  const { kernel, guest } = frame;
  if (kernel) return [locals(() => showFrame(machine.kernel, kernel))];
  if (!guest?.symbol || !view) return [];

  const show = ({ name, type, address }: GuestVariable): Shown => showGuest(name, { type, at: address }, view);
  const own = (): GuestVariable[] => {
    const { parameters, locals } = variablesOf(view.debug, guest, view.read);
    const inSight = [...locals, ...parameters].filter(
      ({ name }, index, all) => all.findIndex((other) => other.name === name) === index,
    );
    const order = (variable: GuestVariable): number => (parameters.includes(variable) ? 0 : variable.line);
    return inSight.sort((one, other) => order(one) - order(other));
  };
  const errno = (): GuestVariable[] => [findGlobal(view.debug, 'errno') ?? []].flat();
  // A script's top-level variables are globals only in name.
  if (guest.symbol.name === 'main' && isScript(guest.symbol.unit.uri)) {
    return [locals(() => [...own(), ...globalsOf(view.debug), ...errno()].map(show))];
  }
  return [
    locals(() => [...own(), ...(returned.length > 0 ? errno() : [])].map(show)),
    { name: 'Globals', kind: 'globals', variables: () => [...globalsOf(view.debug), ...errno()].map(show) },
  ];
}

/** A scope for each of the main tables, and one for those of the rest that have rows. */
export function tableScopes({ kernel }: Machine, tables: readonly Table<Kernel>[]): Scope[] {
  const rowsOf = (table: Table<Kernel>): Shown[] => table.rows(kernel).map((row) => showRow(table, row));
  const others = (): Shown[] =>
    tables.flatMap((table) => {
      const rows = MAIN_TABLES.includes(table.name) ? [] : rowsOf(table);
      if (rows.length === 0) return [];
      return { name: table.title, value: counted(rows.length, 'row'), prose: ['name', 'value'], children: () => rows };
    });
  const main = MAIN_TABLES.flatMap((name) => tables.filter((table) => table.name === name));
  return [
    ...main.map((table): Scope => ({ name: table.title, kind: 'table', variables: () => rowsOf(table) })),
    { name: 'More tables', kind: 'table', variables: others },
  ];
}

export function showReturned(returned: Returned, view: GuestView | undefined): Shown | undefined {
  const name = `${returned.name} returned`;
  if ('text' in returned) return { name, value: returned.text, prose: ['name', 'value'] };
  const shown = view && showGuest(name, { type: returned.type, at: returned.bytes }, view);
  return shown && { ...shown, prose: ['name'], expression: undefined };
}

export function standpointOf(
  machine: Machine,
  { pid, kernel, guest }: Pick<StackFrame, 'pid' | 'kernel' | 'guest'>,
): Standpoint {
  return {
    kernel: machine.kernel,
    pid,
    values: kernel && valuesOfFrame(kernel),
    guest: guestViewOf(machine, pid, guest),
  };
}

/** In a kernel frame, the globals of the process stand behind the frame's own values. */
export function evaluate(expressions: Expressions, text: string, standpoint: Standpoint): Shown | Refusal {
  const compiled = expressions.compile(text, { formats: standpoint.values?.formats, guest: standpoint.guest });
  return isRefusal(compiled) ? compiled : refusing(() => compiled.show(standpoint));
}
