// The parts of libc that follow from src/abi: a stub for each system call, and the words for errors and signals.

import { E } from '../../../src/abi/errors';
import { ALL_SIGNALS } from '../../../src/abi/signals';
import { prototypeOf, type SyscallDeclaration } from '../../../src/abi/syscalls';
import { type Calls, declaration, type Files } from './headers';

/** What libc has to note when a call has succeeded. */
const ON_SUCCESS: Readonly<Record<string, string>> = {
  brk: '__break = end;',
  fork: '__has_forked = true;',
  vfork: '__has_forked = true;',
};

const SUCCESS = { name: '0', number: 0, text: 'Success' };

/** An argument that the caller left out reads as rubbish, which the kernel does not look at. */
function takeOptionalArguments({ parameters, variadicAfter }: SyscallDeclaration): string[] {
  if (variadicAfter === undefined) return [];
  const all = Object.entries(parameters);
  return [
    'va_list optional;',
    `va_start(optional, ${all[variadicAfter - 1][0]});`,
    ...all.slice(variadicAfter).map(([name, { type }]) => `${declaration(type, name)} = va_arg(optional, ${type});`),
    'va_end(optional);',
  ];
}

function stub(name: string, call: SyscallDeclaration): string {
  const operands = [`SYS_${name}`, ...Object.keys(call.parameters).map((parameter) => `(long)${parameter}`)];
  const giveBack = (value: string): string =>
    call.returns === 'void' ? 'return;' : `return (${call.returns})${value};`;
  const body = [
    ...takeOptionalArguments(call),
    `long outcome = __builtin_syscall(${operands.join(', ')});`,
    ...['if (outcome < 0) {', '    errno = -outcome;', `    ${giveBack('-1')}`, '}'],
    ...(name in ON_SUCCESS ? [ON_SUCCESS[name]] : []),
    giveBack('outcome'),
  ];
  return [
    `// ${call.summary}`,
    '#include "../internal.h"',
    ...['stdarg.h', 'sys/syscall.h', call.header].map((header) => `#include <${header}>`),
    '',
    `${prototypeOf(name, call)} {`,
    ...body.map((line) => `    ${line}`),
    '}\n',
  ].join('\n');
}

function wordTable(table: string, rows: readonly { name: string; number: number; text: string }[]): string {
  return [
    `const struct words ${table}[] = {`,
    ...rows.map(({ name, number, text }) => `    [${number}] = {"${name}", ${JSON.stringify(text)}},`),
    '};',
    `const int ${table}_count = sizeof ${table} / sizeof ${table}[0];\n`,
  ].join('\n');
}

/** By their paths under libc/. */
export function generatedSources(calls: Calls): Files {
  const stubs = Object.entries(calls)
    .filter(([, call]) => call.header !== undefined)
    .map(([name, call]): [string, string] => [`stubs/${name}.c`, stub(name, call)]);
  const tables = [wordTable('__error_words', [SUCCESS, ...Object.values(E)]), wordTable('__signal_words', ALL_SIGNALS)];
  return new Map([...stubs, ['messages/words.c', ['#include "words.h"\n', ...tables].join('\n')]]);
}
