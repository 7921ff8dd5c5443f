// Declarators: the stars, brackets and parameter lists round a name.
import type { Token } from '../lexer/token';
import { LIMITS } from '../limits';
import { constantOf } from '../semantics/constants';
import { operate } from '../semantics/operators';
import { convert, isInvalid, sizeExpression, store } from '../semantics/values';
import type { Expression } from '../tree';
import { qualified } from '../types/relations';
import { quoteType } from '../types/spell';
import {
  arrayOf,
  ERROR,
  isComplete,
  isVariableLength,
  pointerTo,
  sizeOf,
  type Type,
  UNSIGNED_LONG,
} from '../types/types';
import { type Attributes, parseAttributes } from './attributes';
import { parseAssignment } from './expressions';
import { type ParameterList, parseParameters } from './parameters';
import type { Parser } from './parser';
import { QUALIFIERS, startsType } from './specifiers';

/** A parameter's declarator may have a name or not. */
type Naming = 'named' | 'abstract' | 'parameter';

export interface Declarator {
  readonly name?: Token;
  readonly type: Type;
  /** If the name itself is a function, with its list written here: what a definition needs. */
  readonly parameters?: ParameterList;
}

type Derivation =
  | { readonly kind: 'pointer'; readonly qualifiers: number }
  | { readonly kind: 'array'; readonly location: Token; readonly length?: Expression | 'unspecified' }
  | { readonly kind: 'function'; readonly location: Token; readonly list: ParameterList };

interface Shape {
  readonly name?: Token;
  /** In the order in which they apply to the base type. */
  readonly derivations: readonly Derivation[];
}

export function parseDeclarator(parser: Parser, base: Type, naming: Naming, attributes: Attributes = {}): Declarator {
  const { name, derivations } = parseShape(parser, naming, attributes);
  if (derivations.length > LIMITS.nesting) {
    parser.diagnostics.fatal(parser.previous, `a declarator has more than ${LIMITS.nesting} parts`);
  }
  const outermost = derivations.at(-1);
  let type = base;
  for (const derivation of derivations) {
    // A parameter's own length is lost with its decay, so it is worked out only for its side effects.
    const decays = naming === 'parameter' && derivation === outermost;
    type = derive(parser, type, derivation, name, decays);
  }
  if (outermost && partsOf(type) > LIMITS.typeParts) {
    parser.diagnostics.fatal(name ?? parser.previous, `a type has more than ${LIMITS.typeParts} parts`);
  }
  return { name, type, parameters: outermost?.kind === 'function' ? outermost.list : undefined };
}

/** It stops counting past the limit, since each typedef of a chain can double the count. */
function partsOf(whole: Type): number {
  const parts = [whole];
  for (const type of parts) {
    if (parts.length > LIMITS.typeParts) break;
    if (type.kind === 'pointer') parts.push(type.target);
    if (type.kind === 'array') parts.push(type.element);
    if (type.kind === 'function')
      for (const part of [{ type: type.returns }, ...type.parameters]) parts.push(part.type);
  }
  return parts.length;
}

/** { "*" qualifiers } ( name | "(" declarator ")" | nothing ) { "[" length "]" | "(" parameters ")" } attributes */
function parseShape(parser: Parser, naming: Naming, attributes: Attributes): Shape {
  const pointers: Derivation[] = [];
  const suffixes: Derivation[] = [];
  let inner: Shape = { derivations: [] };
  parser.enter();
  parseAttributes(parser, attributes);
  while (parser.accept('*')) pointers.push({ kind: 'pointer', qualifiers: parseQualifiers(parser, attributes) });
  if (parser.accept('(')) {
    parseAttributes(parser, attributes);
    if (naming !== 'named' && (parser.at(')') || startsType(parser))) {
      suffixes.push(parseFunctionSuffix(parser));
    } else {
      inner = parseShape(parser, naming, attributes);
      parser.expect(')');
    }
  } else if (naming !== 'abstract' && parser.token.kind === 'name') {
    inner = { name: parser.advance(), derivations: [] };
  } else if (naming === 'named') {
    parser.failExpecting("identifier or '('");
  }
  while (parser.at('[') || parser.at('(')) {
    suffixes.push(parser.advance().text === '[' ? parseArraySuffix(parser) : parseFunctionSuffix(parser));
  }
  parseAttributes(parser, attributes);
  parser.leave();
  return { name: inner.name, derivations: pointers.concat(suffixes.reverse(), inner.derivations) };
}

function parseQualifiers(parser: Parser, attributes: Attributes): number {
  let qualifiers = 0;
  while (QUALIFIERS.has(parser.token.text) || parser.at('__attribute__')) {
    if (parser.at('__attribute__')) parseAttributes(parser, attributes);
    else qualifiers |= QUALIFIERS.get(parser.advance().text) ?? 0;
  }
  return qualifiers;
}

function parseFunctionSuffix(parser: Parser): Derivation {
  return { kind: 'function', location: parser.previous, list: parseParameters(parser) };
}

/** After "[": { "static" | qualifier } [ "*" | assignment ] "]" */
function parseArraySuffix(parser: Parser): Derivation {
  const location = parser.previous;
  while (parser.at('static') || QUALIFIERS.has(parser.token.text)) parser.advance();
  const unspecified = parser.at('*') && parser.peek().text === ']' && parser.accept('*');
  const length = parser.at(']') ? undefined : parseAssignment(parser);
  parser.expect(']');
  return { kind: 'array', location, length: unspecified ? 'unspecified' : length };
}

function derive(parser: Parser, type: Type, derivation: Derivation, name: Token | undefined, decays: boolean): Type {
  if (derivation.kind === 'pointer')
    return type.kind === 'error' ? type : qualified(pointerTo(type), derivation.qualifiers);
  const place = name ?? derivation.location;
  const subject = name ? `'${name.text}'` : 'type name';
  const reject = (message: string): Type => {
    parser.diagnostics.error(place, message);
    return ERROR;
  };
  if (derivation.kind === 'function') {
    const impossible = type.kind === 'array' || type.kind === 'function';
    const returns = impossible ? reject(`${subject} declared as function returning ${quoteType(type)}`) : type;
    const { parameters, variadic, prototyped } = derivation.list;
    return { kind: 'function', qualifiers: 0, returns, parameters: prototyped ? parameters : [], variadic, prototyped };
  }
  const { length } = derivation;
  if (type.kind === 'error' || (typeof length === 'object' && isInvalid(length))) return ERROR;
  if (!isComplete(type)) return reject(`array type has incomplete element type ${quoteType(type)}`);
  if (typeof length === 'object' && length.type.kind !== 'integer')
    return reject(`size of array ${subject} has non-integer type`);
  const mayHaveEffects = typeof length === 'object' && length.kind !== 'integer' && length.kind !== 'variable';
  if (length === undefined || (decays && !mayHaveEffects)) return arrayOf(type);
  if (length === 'unspecified') return variableArray(parser, type, undefined, place);
  // A script's globals are often sized by its constants, and its functions need to see them.
  const count =
    parser.seesLibrary && parser.scope.isFile ? (constantOf(length, parser.unit.knownValues) ?? length) : length;
  if (count.kind === 'integer' && count.value < 0n) return reject(`size of array ${subject} is negative`);
  if (count.kind !== 'integer' || isVariableLength(type)) {
    const atFileScope = parser.scope.isFile && !parser.body;
    return atFileScope
      ? reject(`variably modified ${subject} at file scope`)
      : variableArray(parser, type, count, place);
  }
  const tooLarge = Number(count.value) * Math.max(1, sizeOf(type)) > LIMITS.objectSize;
  return tooLarge
    ? reject(`size of array ${subject} is over the limit of ${LIMITS.objectSize} bytes`)
    : arrayOf(type, Number(count.value));
}

function variableArray(parser: Parser, element: Type, count: Expression | undefined, location: Token): Type {
  const sizeVariable = parser.addLocal('', UNSIGNED_LONG, location);
  if (count) {
    const size = operate(
      '*',
      convert(count, UNSIGNED_LONG),
      sizeExpression(element, location),
      UNSIGNED_LONG,
      location,
    );
    parser.pendingSizes.push(store(sizeVariable, size, location));
  }
  return { kind: 'array', qualifiers: 0, element, sizeVariable };
}
