// The reference pages: one to each subsystem, one for the settings, and their index.
import { prototypeOf, SYSCALLS, type SyscallDeclaration, type SyscallName } from '../../src/abi/syscalls';
import { breakpointOf, listingLines, situationsOf, SUBSYSTEMS } from '../../src/engine/catalogue';
import type { Fields } from '../../src/engine/launch/fields';
import { DISK_FIELDS } from '../../src/engine/launch/setup';
import { DEFAULT_SETTINGS, SETTINGS } from '../../src/engine/settings';
import type { Routine } from '../../src/kernel/observe/listing';
import type { Table } from '../../src/kernel/observe/table';

const NOTICE = '<!-- Written by `npm run reference` from the source. -->';

export function referencePages(): Map<string, string> {
  const pages = SUBSYSTEMS.map((subsystem) => [`${subsystem.name}.md`, subsystemPage(subsystem)] as const);
  return new Map([['README.md', indexPage()], ['settings.md', settingsPage()], ...pages]);
}

const code = (text: string): string => `\`${text}\``;
const prose = (text: string): string => text.replace(/[<*_|]/g, '\\$&');
const page = (...blocks: string[]): string => `${[NOTICE, ...blocks].filter((block) => block !== '').join('\n\n')}\n`;

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function indexPage(): string {
  const rows = SUBSYSTEMS.map(({ name, title, routines }) => [
    `[${title}](${name}.md)`,
    routines.map(({ routine }) => code(breakpointOf(routine))).join(' '),
  ]);
  return page(
    '# Reference',
    'Every algorithm and system call, with its listing, its situations and the values that a condition may use. Each ' +
      'name is a breakpoint. `pid` is a value everywhere, and every call that can fail also has the situation ' +
      '`error`, with the value `errno`. The machine is set up by the [settings](settings.md).',
    table(['Page', 'Algorithms and calls'], rows),
  );
}

function settingsPage(): string {
  const rowsOf = (fields: Fields, more: (key: string) => string[] = () => []): string[][] =>
    Object.entries(fields).map(([key, { meaning, takes }]) => [code(key), prose(meaning), takes, ...more(key)]);
  const defaults: Readonly<Record<string, unknown>> = {
    ...DEFAULT_SETTINGS,
    clock: 'real on a terminal, else virtual',
  };
  return page(
    '# Settings',
    'Give them as `#pragma machine key=value`, as `"machine": {...}` in launch.json, or as `--set key=value`. The ' +
      'last two override the first.',
    table(
      ['Key', 'Meaning', 'Takes', 'Default'],
      rowsOf(SETTINGS, (key) => [String(defaults[key])]),
    ),
    '## Disks',
    'Give them as `#pragma disk unit=1 mount=/mnt`, as `"disks": [{...}]`, or as `--disk unit=1,mount=/mnt`. A new ' +
      'disk is s5, with 2048 blocks of 1024 bytes, unless its keys say otherwise.',
    table(['Key', 'Meaning', 'Takes'], rowsOf(DISK_FIELDS)),
  );
}

function subsystemPage({ title, summary, routines, tables, invariants }: (typeof SUBSYSTEMS)[number]): string {
  const rules = invariants.map(({ rule }) => `- ${prose(rule)}`);
  return page(
    `# ${title}`,
    prose(summary),
    ...routines.flatMap(({ routine }) => routineSection(routine)),
    ...tables.flatMap(tableSection),
    ...(rules.length > 0 ? ['## Invariants', rules.join('\n')] : []),
  );
}

function routineSection(routine: Routine): string[] {
  const situations = situationsOf(routine)
    .filter(({ label }) => label !== 'error')
    .map(({ situation: { name, number, why } }) => [
      code(breakpointOf(routine, name)) + (number === undefined ? '' : ` (${number})`),
      prose(why),
    ]);
  const values = Object.keys(routine.values).filter((name) => name !== 'errno');
  return [
    `## ${breakpointOf(routine)}`,
    prose(routine.summary),
    routine.kind === 'syscall' ? callFacts(routine.name) : '',
    ['```', ...listingLines(routine), '```'].join('\n'),
    table(['Situation', 'Why'], situations),
    values.length > 0 ? `Values: ${values.map(code).join(', ')}.` : '',
  ];
}

function callFacts(name: string): string {
  const call: SyscallDeclaration = SYSCALLS[name as SyscallName];
  const declared = call.header ? `${code(prototypeOf(name, call))} in ${code(`<${call.header}>`)}.` : 'libc makes it.';
  return declared + (call.errors.length > 0 ? ` Errors: ${[...new Set(call.errors)].sort().join(', ')}.` : '');
}

function tableSection({ name, summary, columns }: Table): string[] {
  const rows = Object.entries(columns).map(([column, [, meaning]]) => [code(column), prose(meaning)]);
  return [`## The table ${code(name)}`, prose(summary), table(['Column', 'Meaning'], rows)];
}
