// Structures and unions.
import type { Token } from '../lexer/token';
import { LIMITS } from '../limits';
import { layOut, type MemberDeclaration, namedMembers } from '../types/layout';
import { isVariablyModified } from '../types/relations';
import { quoteType } from '../types/spell';
import { ERROR, isBool, isComplete, type RecordDefinition, type RecordType, sizeOf, type Type } from '../types/types';
import { type Attributes, parseAttributes } from './attributes';
import { parseStaticAssertion } from './declarations';
import { parseDeclarator } from './declarators';
import { parseIntegerConstant } from './expressions';
import { keyOf, type Parser } from './parser';
import type { TaggedType } from './scope';
import { parseSpecifiers, type Specifiers, startsDeclaration } from './specifiers';
import { includeHint } from './unknown-names';

/** After the keyword: attributes [ tag ] [ "{" { member-declaration } "}" attributes ] */
export function parseRecord(parser: Parser, keyword: RecordDefinition['keyword']): Type {
  const attributes = parseAttributes(parser);
  const tag = parser.token.kind === 'name' ? parser.advance() : undefined;
  if (!tag && !parser.at('{')) parser.failExpecting("'{'");
  const known = tag && findTagFor(parser, tag, keyword);
  const type =
    known?.kind === 'record' && !(parser.at('{') && known.record.members) ? known : newRecord(parser, keyword, tag);
  if (known && type !== known) reportRedefinition(parser, tag, known);
  if (parser.at('{')) parseBody(parser, type, attributes, tag);
  else if (tag) parser.unit.observer?.use(tag, { kind: 'tag', name: tag.text, type, location: type.record.location });
  return type;
}

/** A definition, or a tag on its own, makes a new type unless this very scope has one. */
export function findTagFor(parser: Parser, tag: Token, keyword: string): TaggedType | undefined {
  const declares = parser.at('{') || parser.at(';');
  if (parser.at('{') && parser.scope.isFile) parser.unit.reclaim(`struct ${tag.text}`);
  const found = declares ? parser.scope.tags.get(keyOf(tag)) : parser.findTag(tag);
  if (!found || keyword === (found.kind === 'record' ? found.record.keyword : 'enum')) return found;
  return parser.fail(tag, `'${tag.text}' defined as wrong kind of tag`);
}

export function reportRedefinition(parser: Parser, tag: Token, known: TaggedType): void {
  const location = known.kind === 'record' ? known.record.location : known.enumeration?.location;
  parser.diagnostics.error(tag, `redefinition of ${quoteType(known)}`, {
    message: 'originally defined here',
    location,
  });
}

/** The error for the use of a type that lacks its body, with the header that has it. */
export function reportIncomplete(parser: Parser, location: Token, message: string, type: Type): void {
  const notes = type.kind === 'record' ? includeHint(parser, `struct ${type.record.tag}`) : [];
  parser.diagnostics.error(location, message, ...notes);
}

function newRecord(parser: Parser, keyword: RecordDefinition['keyword'], tag?: Token): RecordType {
  const record = { keyword, tag: tag?.text, location: tag ?? parser.token, size: 0, alignment: 1 };
  const type: RecordType = { kind: 'record', qualifiers: 0, record };
  if (tag) parser.scope.tags.set(keyOf(tag), type);
  return type;
}

function parseBody(parser: Parser, type: RecordType, attributes: Attributes, tag?: Token): void {
  const { record } = type;
  const greatestAlignment = parser.preprocessor?.pragmas.packing;
  const open = parser.expect('{');
  const members: MemberDeclaration[] = [];
  record.location = tag ?? open;
  while (!parser.at('}') && !parser.atEnd()) parser.recovering(() => parseMemberDeclaration(parser, members));
  parser.expectClosingBrace(open);
  parseAttributes(parser, attributes);
  if (record.members) parser.fail(tag ?? open, `nested redefinition of ${quoteType(type)}`);
  layOut(record, members, { ...attributes, greatestAlignment });
  checkMembers(parser, record, open);
  parser.unit.tags.push(type);
  if (tag) parser.unit.observer?.declare({ kind: 'tag', name: tag.text, type, location: tag }, parser.scope);
}

/** specifiers [ member { "," member } ] ";" | static-assertion */
function parseMemberDeclaration(parser: Parser, members: MemberDeclaration[]): void {
  if (parser.accept(';')) return;
  const typed = startsDeclaration(parser);
  if (parser.at('_Static_assert')) return parseStaticAssertion(parser);
  if (!typed) parser.failExpecting('the type of a member');
  const specifiers = parseSpecifiers(parser);
  const { type, location, storage } = specifiers;
  if (storage) parser.diagnostics.error(location, `a member cannot be '${storage}'`);
  if (!parser.at(';')) {
    do members.push(parseMember(parser, specifiers));
    while (parser.accept(','));
  } else if (type.kind === 'record' && type.record.tag === undefined && type.alias === undefined) {
    members.push({ type, location, ...specifiers.attributes });
  } else if (type.kind !== 'integer' || !type.enumeration) {
    parser.diagnostics.warning(location, 'declaration does not declare anything');
  }
  if (parser.at('=')) parser.fail(parser.token, 'a member cannot have an initializer');
  parser.expectSemicolon();
}

/** declarator | [ declarator ] ":" constant */
function parseMember(parser: Parser, specifiers: Specifiers): MemberDeclaration {
  const attributes = { ...specifiers.attributes };
  const declarator = parser.at(':') ? undefined : parseDeclarator(parser, specifiers.type, 'named', attributes);
  const location = declarator?.name ?? parser.token;
  const name = declarator?.name?.text;
  const type = declarator?.type ?? specifiers.type;
  const width = parser.accept(':') ? Number(parseIntegerConstant(parser, 'bit-field width') ?? 1) : undefined;
  parseAttributes(parser, attributes);
  const problem = width === undefined ? memberProblem(type) : bitFieldProblem(type, width, name !== undefined);
  if (!problem) return { name, type, location, width, ...attributes };
  reportIncomplete(
    parser,
    location,
    `${width === undefined ? 'field' : 'bit-field'} '${name ?? '<anonymous>'}' ${problem}`,
    type,
  );
  return { name, type: ERROR, location };
}

function memberProblem(type: Type): string | undefined {
  if (type.kind === 'function') return 'declared as a function';
  if (isVariablyModified(type)) return 'has a variable length, which is not supported';
  return type.kind === 'array' || isComplete(type) ? undefined : 'has incomplete type';
}

function bitFieldProblem(type: Type, width: number, named: boolean): string | undefined {
  if (type.kind === 'error') return undefined;
  if (type.kind !== 'integer') return 'has invalid type';
  if (width < 0 || (width === 0 && named)) return 'must have a positive width';
  return width > (isBool(type) ? 1 : sizeOf(type) * 8) ? 'is wider than its type' : undefined;
}

function checkMembers({ diagnostics }: Parser, record: RecordDefinition, open: Token): void {
  const names = new Set<string>();
  for (const { name, location = open, bitField } of namedMembers(record)) {
    if (names.has(name)) diagnostics.error(location, `duplicate member '${name}'`);
    if (bitField && bitField.shift + bitField.width > bitField.unitSize * 8) {
      diagnostics.error(location, 'a packed bit-field that spans nine bytes is not supported');
    }
    names.add(name);
  }
  const misplaced = record.members?.slice(0, -1).find(({ type }) => !isComplete(type));
  if (misplaced) diagnostics.error(misplaced.location ?? open, 'flexible array member not at end of struct');
  if (names.size > LIMITS.members) diagnostics.fatal(open, `a type has more than ${LIMITS.members} members`);
  if (record.size > LIMITS.objectSize) diagnostics.fatal(open, `type is over the limit of ${LIMITS.objectSize} bytes`);
}
