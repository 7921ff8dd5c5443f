// Expressions that designate objects: `*`, `&`, subscripts and members.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { Location } from '../source/location';
import type { Expression } from '../tree';
import { qualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { type Member, pointerTo } from '../types/types';
import { binary } from './operators';
import { address, bitFieldOf, invalid, isInvalid, isLvalue, reject, valueOf } from './values';

export function dereference(diagnostics: Diagnostics, operand: Expression, location: Location): Expression {
  const pointer = valueOf(diagnostics, operand);
  if (pointer.type.kind === 'pointer') return { kind: 'dereference', type: pointer.type.target, location, pointer };
  if (isInvalid(pointer)) return pointer;
  return reject(diagnostics, location, `invalid type argument of unary '*' (have ${quoteType(pointer.type)})`);
}

export function addressOf(diagnostics: Diagnostics, operand: Expression, location: Location): Expression {
  if (isInvalid(operand)) return invalid(location);
  if (operand.kind !== 'function' && !isLvalue(operand)) {
    return reject(diagnostics, location, "lvalue required as unary '&' operand");
  }
  if (bitFieldOf(operand)) return reject(diagnostics, location, 'cannot take address of bit-field');
  return address(operand, pointerTo(operand.type), location);
}

export function subscript(
  diagnostics: Diagnostics,
  array: Expression,
  index: Expression,
  location: Location,
): Expression {
  const first = valueOf(diagnostics, array);
  const second = valueOf(diagnostics, index);
  if (isInvalid(first) || isInvalid(second)) return invalid(location);
  const [base, offset] = second.type.kind === 'pointer' ? [second, first] : [first, second];
  if (base.type.kind !== 'pointer')
    return reject(diagnostics, location, 'subscripted value is neither array nor pointer');
  if (offset.type.kind !== 'integer') return reject(diagnostics, location, 'array subscript is not an integer');
  checkBounds(diagnostics, array, index);
  return dereference(diagnostics, binary(diagnostics, '+', base, offset, location), location);
}

/** The address one past the end is allowed. A member may be a flexible array of the old kind, and is let be. */
function checkBounds(diagnostics: Diagnostics, { kind, type }: Expression, index: Expression): void {
  if (kind !== 'variable' || type.kind !== 'array' || type.length === undefined || index.kind !== 'integer') return;
  if (index.value >= 0n && index.value <= type.length) return;
  diagnostics.warning(index.location, `array subscript ${index.value} is outside the bounds of ${quoteType(type)}`);
}

/** `path` leads through any anonymous members to the named one. */
export function memberAccess(record: Expression, path: readonly Member[], location: Location): Expression {
  const { name = '', type, bitField } = path[path.length - 1];
  const offset = path.reduce((sum, member) => sum + member.offset, 0);
  const qualifiers = path.slice(0, -1).reduce((all, member) => all | member.type.qualifiers, record.type.qualifiers);
  return { kind: 'member', type: qualified(type, qualifiers), location, record, name, offset, bitField };
}
