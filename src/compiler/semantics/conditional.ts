// The type of `?:`.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { Location } from '../source/location';
import type { Expression } from '../tree';
import { commonType, compatibleUnqualified, composite, qualified, qualifiersOf, unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { isArithmetic, pointerTo, type Type, VOID } from '../types/types';
import { isConstant, isTrue } from './fold';
import { truthValue } from './operators';
import { cast, convert, decay, invalid, isInvalid, isNullPointer, promote, reject, valueOf } from './values';

export function conditional(
  diagnostics: Diagnostics,
  test: Expression,
  branches: readonly [Expression, Expression],
  location: Location,
): Expression {
  const condition = truthValue(diagnostics, test);
  const isVoid = branches.some(({ type }) => type.kind === 'void');
  const [first, second] = branches.map((branch) => (isVoid ? decay(branch) : promote(valueOf(diagnostics, branch))));
  if (isInvalid(condition) || isInvalid(first) || isInvalid(second)) return invalid(location);
  const type = isVoid ? VOID : resultType(diagnostics, first, second, location);
  if (!type) {
    const have = `(have ${quoteType(first.type)} and ${quoteType(second.type)})`;
    return reject(diagnostics, location, `type mismatch in conditional expression ${have}`);
  }
  if (isConstant(condition)) return cast(isTrue(condition) ? first : second, type, location);
  return {
    kind: 'conditional',
    type,
    location,
    condition,
    whenTrue: convert(first, type),
    whenFalse: convert(second, type),
  };
}

function resultType(
  diagnostics: Diagnostics,
  first: Expression,
  second: Expression,
  location: Location,
): Type | undefined {
  const [one, other] = [first.type, second.type];
  if (isArithmetic(one) && isArithmetic(other)) return commonType(one, other);
  if (one.kind === 'record') return compatibleUnqualified(one, other) ? unqualified(one) : undefined;
  if (one.kind === 'pointer' && isNullPointer(second)) return unqualified(one);
  if (other.kind === 'pointer' && isNullPointer(first)) return unqualified(other);
  if (one.kind === 'pointer' && other.kind === 'pointer') {
    const qualifiers = qualifiersOf(one.target) | qualifiersOf(other.target);
    if (compatibleUnqualified(one.target, other.target)) {
      return pointerTo(qualified(composite(one.target, other.target), qualifiers));
    }
    if (one.target.kind !== 'void' && other.target.kind !== 'void') {
      diagnostics.warning(location, 'pointer type mismatch in conditional expression');
    }
    return pointerTo(qualified(VOID, qualifiers));
  }
  if (one.kind !== 'integer' && other.kind !== 'integer') return undefined;
  const pointer = [one, other].find(({ kind }) => kind === 'pointer');
  if (pointer) diagnostics.warning(location, 'pointer/integer type mismatch in conditional expression');
  return pointer && unqualified(pointer);
}
