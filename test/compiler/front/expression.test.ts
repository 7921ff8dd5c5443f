import { expect, it } from 'vitest';
import { ExpressionParser, spellType } from '../../../src/compiler';
import { compile, library } from './support';

const unit = compile(
  'struct node { int key; struct node *next; } *head; typedef char byte; enum { RED = 4 }; long EOF;',
).unit!;
const parser = new ExpressionParser(library);
const environment = {
  find: (name: string) =>
    [...unit.variables, ...unit.typedefs, ...unit.enumerators].find((symbol) => symbol.name === name),
  findTag: (tag: string) => unit.tags.find((type) => type.kind === 'record' && type.record.tag === tag),
};

function outcome(text: string) {
  const parsed = parser.parse(text, environment);
  if ('error' in parsed) return parsed.error.message;
  const { expression } = parsed;
  return `${spellType(expression.type)}: ${'value' in expression && expression.kind !== 'assign' ? expression.value : expression.kind}`;
}

it.each([
  ['head->next->key', 'int: member'],
  ['(byte)300 + RED', 'int: 48'],
  ['sizeof(struct node) + sizeof(struct stat)', 'unsigned long: 40'],
  ['MAX(BUFSIZ, 1)', 'int: 8192'],
  ['EOF', 'long: variable'],
  ['head != NULL && errno', 'int: logical'],
  ['head->kye', "'struct node' has no member named 'kye'; did you mean 'key'?"],
  ['nothing(1)', "'nothing' undeclared"],
  ['1 2', "expected an operator before '2'"],
  ['MAX(1 +, 2)', "expected expression before ')'"],
  ['MAX(1, 2)', 'int: 2'],
  ['', 'expected expression at end of input'],
])('%s', (text, expected) => expect(outcome(text)).toBe(expected));
