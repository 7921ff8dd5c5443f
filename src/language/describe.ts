// What a name is, in words and in C: for hovers, and beside completions.
import { E, ERROR_ALIASES, type ErrorName } from '../abi/errors';
import { SIG } from '../abi/signals';
import { prototypeOf } from '../abi/syscalls';
import type { Entity } from '../compiler/observer';
import { definitionOf } from '../compiler/preprocessor/macros';
import { headerNameOf } from '../compiler/source/uri';
import { spellType } from '../compiler/types/spell';
import type { Member, Type } from '../compiler/types/types';
import type { Phrasebook } from '../l10n/phrasebook';
import { type Syscall, syscallOf } from './calls';
import { describeRoutines } from './kernel';
import type { LibraryNames } from './library-names';
import { codeBlock, escapeMarkdown, paragraphs } from './markdown';

/** One line of C. */
export function declarationOf(entity: Entity): string {
  switch (entity.kind) {
    case 'macro':
      return `#define ${definitionOf(entity)}`;
    case 'typedef':
      return `typedef ${spellType({ ...entity.type, alias: undefined }, entity.name)}`;
    case 'enumerator':
      return `${entity.name} = ${entity.value}`;
    case 'member':
      return memberDeclaration(entity.member);
    case 'tag':
      return spellType(entity.type);
    default:
      return spellType(entity.type, entity.name);
  }
}

/** Markdown. */
export function describe(entity: Entity, names: LibraryNames): string {
  const syscall = syscallOf(entity);
  if (syscall) return describeSyscall(syscall, names.words);
  const code = codeBlock(declarationOf(entity) + (entity.kind === 'tag' ? bodyOf(entity.type) : ''));
  if (!entity.location || headerNameOf(entity.location.source.uri) === undefined) return code;
  const header =
    entity.kind === 'member'
      ? undefined
      : names.index.headerOf(entity.kind === 'tag' ? `struct ${entity.name}` : entity.name);
  return paragraphs(
    code,
    entity.kind === 'macro' && meaningOf(entity.name),
    header && names.words.say('From `<{0}>`.', header),
  );
}

function describeSyscall({ name, declaration }: Syscall, words: Phrasebook): string {
  const errors = declaration.errors.map((error) => `- \`${error}\` ${escapeMarkdown(E[error].text)}`);
  return paragraphs(
    codeBlock(prototypeOf(name, declaration)),
    `${escapeMarkdown(words.say(declaration.summary))} ${words.say('A system call, from `<{0}>`.', String(declaration.header))}`,
    describeRoutines(name, words),
    errors.length > 0 && `**${words.say('Errors')}**\n\n${errors.join('\n')}`,
  );
}

function meaningOf(name: string): string | undefined {
  const error = Object.hasOwn(E, name) ? E[name as ErrorName] : E[ERROR_ALIASES[name]];
  const text = error?.text ?? Object.values(SIG).find((signal) => signal.name === name)?.text;
  return text && `${escapeMarkdown(text)}.`;
}

function memberDeclaration({ type, name, bitField }: Member): string {
  return spellType(type, name) + (bitField ? ` : ${bitField.width}` : '');
}

function bodyOf(type: Type): string {
  const lines =
    type.kind === 'record'
      ? type.record.members?.map((member) => `${memberDeclaration(member)};`)
      : type.kind === 'integer' && type.enumeration?.constants.map(({ name, value }) => `${name} = ${value},`);
  return lines ? ` {\n${lines.map((line) => `    ${line}\n`).join('')}}` : '';
}
