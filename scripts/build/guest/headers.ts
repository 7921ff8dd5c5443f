// The guest's headers: those that are written by hand, completed with all that src/abi declares.

import { PAGE_SIZE } from '../../../src/abi/address-space';
import { CONSTANT_GROUPS, type Constants } from '../../../src/abi/constants';
import { E, ERROR_ALIASES } from '../../../src/abi/errors';
import { intrinsicPrototypes, JMP_BUF_WORDS, MAX_DECIMAL_DIGITS } from '../../../src/abi/intrinsics';
import { IO_STRUCTS } from '../../../src/abi/io';
import { IPC_STRUCTS } from '../../../src/abi/ipc';
import { type Member, type Struct, TYPEDEFS } from '../../../src/abi/layout';
import { SIG, SIGRTMAX, SIGRTMIN } from '../../../src/abi/signals';
import { SOCKET_STRUCTS } from '../../../src/abi/sockets';
import { STREAM_STRUCTS } from '../../../src/abi/streams';
import { STRUCTS as FILE_STRUCTS } from '../../../src/abi/structs';
import { TERMIOS_STRUCT } from '../../../src/abi/termios';
import { PROCESS_STRUCTS } from '../../../src/abi/process-structs';
import { prototypeOf, type SyscallDeclaration } from '../../../src/abi/syscalls';

export type Files = Map<string, string>;
export type Calls = Readonly<Record<string, SyscallDeclaration>>;

const STRUCTS = [
  ...FILE_STRUCTS,
  ...PROCESS_STRUCTS,
  ...IO_STRUCTS,
  ...IPC_STRUCTS,
  ...SOCKET_STRUCTS,
  ...STREAM_STRUCTS,
  TERMIOS_STRUCT,
];

/** The size letters that printf and scanf need for each kind of integer in <stdint.h>. */
const INTEGER_SIZES = {
  ...{ 8: 'hh', 16: 'h', 32: '', 64: 'l', MAX: 'l', PTR: 'l' },
  ...{ LEAST8: 'hh', LEAST16: 'h', LEAST32: '', LEAST64: 'l', FAST8: 'hh', FAST16: 'l', FAST32: 'l', FAST64: 'l' },
};

const text = (lines: readonly string[]): string => `${lines.join('\n')}\n`;
const header = (about: string, lines: readonly string[]): string => text([`// ${about}`, '#pragma once', ...lines]);
const include = (name: string): string => `#include <${name}>`;
const structHeaderName = ({ tag }: Struct): string => `bits/struct_${tag}.h`;
const isStruct = (member: Member): member is Struct => typeof member === 'object' && 'tag' in member;

function define(name: string, value: number | string): string {
  return `#define ${name} ${typeof value === 'number' && value < 0 ? `(${value})` : value}`;
}

function defines(constants: Constants): string[] {
  return Object.entries(constants).map(([name, value]) => define(name, value));
}

export function declaration(type: string, name: string): string {
  return type.endsWith('*') ? type + name : `${type} ${name}`;
}

function numbered(list: readonly { name: string; number: number; text: string }[]): string[] {
  return list.map(({ name, number, text }) => `${define(name, number)} // ${text}`);
}

function structHeader({ tag, members }: Struct): string {
  const declare = (name: string, member: Member): string => {
    if (isStruct(member)) return `struct ${member.tag} ${name}`;
    return typeof member === 'string' ? declaration(member, name) : declaration(member[0], `${name}[${member[1]}]`);
  };
  return header(`struct ${tag}, as the kernel lays it out.`, [
    ...['bits/types.h', ...new Set(Object.values(members).filter(isStruct).map(structHeaderName))].map(include),
    `struct ${tag} {`,
    ...Object.entries(members).map(([name, member]) => `    ${declare(name, member)};`),
    '};',
  ]);
}

function integerFormats(): string[] {
  return Object.entries(INTEGER_SIZES).flatMap(([kind, size]) => [
    ...[...'diouxX'].map((letter) => define(`PRI${letter}${kind}`, `"${size === 'l' ? size : ''}${letter}"`)),
    ...[...'dioux'].map((letter) => define(`SCN${letter}${kind}`, `"${size}${letter}"`)),
  ]);
}

function bitsHeaders(calls: Calls): [name: string, text: string][] {
  const typedefs = Object.entries(TYPEDEFS).map(([name, type]) => `typedef ${declaration(type, name)};`);
  const aliases = Object.entries(ERROR_ALIASES).map(([alias, name]) => define(alias, name));
  const numbers = Object.entries(calls).flatMap(([name, { number }]) => [
    define(`SYS_${name}`, number),
    define(`__NR_${name}`, number),
  ]);
  const machine = { __PAGE_SIZE: PAGE_SIZE, __JMP_BUF_WORDS: JMP_BUF_WORDS, __MAX_DECIMAL_DIGITS: MAX_DECIMAL_DIGITS };
  return [
    ['bits/types.h', header('The types that guest and kernel agree on.', [include('stddef.h'), ...typedefs])],
    ['bits/errors.h', header('The values of errno.', [...numbered(Object.values(E)), ...aliases])],
    ['bits/signals.h', header('The signals.', [...numbered(Object.values(SIG)), ...defines({ SIGRTMIN, SIGRTMAX })])],
    ['bits/syscalls.h', header('The numbers of the system calls.', numbers)],
    ['bits/machine.h', header('Sizes that the machine dictates.', defines(machine))],
    ['bits/intrinsics.h', header('What the CPU does for the library, in one instruction.', intrinsicPrototypes())],
    ['bits/formats.h', header('The conversions for the integers of <stdint.h>.', integerFormats())],
    ...STRUCTS.map((struct): [string, string] => [structHeaderName(struct), structHeader(struct)]),
    ...Object.entries(CONSTANT_GROUPS).map(([name, constants]): [string, string] => [
      `bits/${name}.h`,
      header('Constants that guest and kernel agree on.', defines(constants)),
    ]),
  ];
}

function callDeclarations(calls: readonly [string, SyscallDeclaration][]): string {
  const types = calls.flatMap(([, call]) => [call.returns, ...Object.values(call.parameters).map(({ type }) => type)]);
  const mentions = (name: string): boolean => types.some((type) => type.includes(name));
  const typeHeaders = [
    ...(Object.keys(TYPEDEFS).some(mentions) ? ['bits/types.h'] : []),
    ...STRUCTS.filter(({ tag }) => mentions(`struct ${tag} `)).map(structHeaderName),
  ];
  return text([
    '',
    '// System calls.',
    ...typeHeaders.map(include),
    ...calls.flatMap(([name, call]) => ['', `// ${call.summary}`, `${prototypeOf(name, call)};`]),
  ]);
}

function scriptHeader(names: readonly string[]): string {
  const all = ['bits/builtins.h', ...names.filter((name) => !name.startsWith('bits/')).sort()];
  return header('What a script sees: every header.', [define('_GNU_SOURCE', 1), ...all.map(include)]);
}

/** A call's prototype goes at the end of its header, which is made if nobody has written one. */
export function completeHeaders(written: Files, calls: Calls): Files {
  const headers = new Map(written);
  for (const [name, generated] of bitsHeaders(calls)) {
    if (headers.has(name)) throw new Error(`<${name}> is generated from src/abi, so it cannot also be written by hand`);
    headers.set(name, generated);
  }
  for (const name of new Set(Object.values(calls).flatMap((call) => call.header ?? []))) {
    const own = Object.entries(calls).filter(([, call]) => call.header === name);
    headers.set(name, (headers.get(name) ?? '#pragma once\n') + callDeclarations(own));
  }
  return headers.set('bits/script.h', scriptHeader([...headers.keys()]));
}
