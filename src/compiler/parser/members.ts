// The name after `.` or `->`, in an expression, a designator or `offsetof`.
import { didYouMean } from '../diagnostics/suggest';
import { dereference, memberAccess } from '../semantics/objects';
import { decay, invalid } from '../semantics/values';
import type { Expression } from '../tree';
import { namedMembers, pathToMember } from '../types/layout';
import { unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { ERROR, type Member, type Type } from '../types/types';
import type { Parser } from './parser';
import { reportIncomplete } from './records';

/** After the operator: name. Undefined if `type` is no record, or has no such member; only the latter is reported. */
export function parseMemberName(parser: Parser, type: Type): Member[] | undefined {
  const { observer } = parser.unit;
  const record = type.kind === 'record' ? type.record : undefined;
  if (record) observer?.select(parser.previous, record);
  // In a script, `st_mtime` is the library's macro unless the structure has a member of that name.
  if (record && parser.seesLibrary && !pathToMember(record, parser.token.text)) parser.expandEvenIfDeclared();
  const name = parser.expectName();
  if (!record) return undefined;
  const path = pathToMember(record, name.text);
  if (path) {
    const member = path[path.length - 1];
    observer?.use(name, { kind: 'member', name: name.text, member, location: member.location });
  } else if (record.members) {
    const suggestion = didYouMean(
      name.text,
      namedMembers(record).map((member) => member.name),
    );
    parser.diagnostics.error(name, `${quoteType(unqualified(type))} has no member named '${name.text}'${suggestion}`);
  } else {
    reportIncomplete(parser, name, `invalid use of undefined type ${quoteType(unqualified(type))}`, type);
  }
  return path;
}

/** ( "." | "->" ) name */
export function parseSelection(parser: Parser, operand: Expression): Expression {
  const operator = parser.advance();
  const { diagnostics } = parser;
  const { type } = operand.type.kind === 'array' ? decay(operand) : operand;
  const isPointer = type.kind === 'pointer';
  const recordType = isPointer ? type.target : type;
  if (recordType.kind === 'record' && isPointer !== (operator.text === '->')) {
    const message = isPointer
      ? "is a pointer; did you mean to use '->'?"
      : "is not a pointer; did you mean to use '.'?";
    diagnostics.error(operator, `${operand.kind === 'variable' ? `'${operand.variable.name}'` : 'this'} ${message}`);
  } else if (recordType.kind !== 'record' && recordType.kind !== 'error') {
    diagnostics.error(
      operator,
      `request for member '${parser.token.text}' in ${quoteType(type)}, which is not a structure or union`,
    );
  }
  const path = parseMemberName(parser, recordType.kind === 'record' ? recordType : ERROR);
  if (!path) return invalid(operator);
  return memberAccess(isPointer ? dereference(diagnostics, operand, operator) : operand, path, operator);
}
