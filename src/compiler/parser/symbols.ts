// Enters declared names into their scope, and merges the declarations of one function or variable.
import type { Token } from '../lexer/token';
import { newVariable } from '../semantics/values';
import type { FunctionSymbol, Linkage, NamedSymbol, Typedef, Variable } from '../tree';
import { compatible, composite } from '../types/relations';
import { quoteType } from '../types/spell';
import { type FunctionType, INT, type Type } from '../types/types';
import { keyOf, type Parser } from './parser';
import type { Specifiers } from './specifiers';

/** Whether the current scope is still free to declare the name. If not, that is reported. */
export function isFreshName(parser: Parser, name: Token, kind: NamedSymbol['kind']): boolean {
  const previous = parser.scope.names.get(keyOf(name));
  if (!previous) return true;
  const message =
    previous.kind === kind ? `redefinition of '${name.text}'` : `'${name.text}' redeclared as different kind of symbol`;
  reportClash(parser, name, message, previous);
  return false;
}

export function reportClash(
  parser: Parser,
  name: Token,
  message: string,
  previous: NamedSymbol,
  severity: 'error' | 'warning' = 'error',
): void {
  const implicit = previous.kind === 'function' && parser.unit.implicit.has(previous);
  const what = `previous ${implicit ? 'implicit ' : ''}declaration of '${name.text}' with type ${quoteType(previous.type)}`;
  parser.diagnostics[severity](name, message, { message: what, location: previous.location });
}

export function declareTypedef(parser: Parser, name: Token, type: Type): void {
  const previous = parser.scope.names.get(keyOf(name));
  if (previous?.kind === 'typedef') {
    if (!compatible(previous.type, type)) reportConflict(parser, name, type, previous);
  } else if (isFreshName(parser, name, 'typedef')) {
    const typedef: Typedef = { kind: 'typedef', name: name.text, type, location: name };
    parser.unit.typedefs.push(typedef);
    parser.bind(name, typedef);
  }
}

export function declareFunction(
  parser: Parser,
  name: Token,
  declared: FunctionType,
  specifiers: Specifiers,
): FunctionSymbol {
  const linkage = linkageOf(parser, specifiers);
  // Whatever `void main` leaves behind on Linux, its status here is 0.
  const type =
    name.text === 'main' && declared.returns.kind === 'void'
      ? { ...declared, returns: INT }
      : withKnownParameters(parser, name, declared);
  const fresh: FunctionSymbol = {
    kind: 'function',
    name: name.text,
    type,
    location: name,
    linkage,
    defined: false,
    used: false,
  };
  const previous = parser.linked.get(name.text);
  if (previous?.kind === 'function' && parser.unit.implicit.has(previous))
    replaceImplicit(parser, name, previous, fresh);
  const symbol = link(parser, name, fresh, specifiers);
  symbol.noReturn ??= specifiers.attributes.noReturn;
  symbol.beforeMain ??= specifiers.attributes.beforeMain;
  symbol.afterMain ??= specifiers.attributes.afterMain;
  return symbol;
}

/** A variable at file scope, or an `extern` one in a block. */
export function declareGlobal(parser: Parser, name: Token, type: Type, specifiers: Specifiers): Variable {
  return link(parser, name, newVariable(name.text, type, name, 'static', linkageOf(parser, specifiers)), specifiers);
}

/** `char *malloc();` says nothing of the parameters, but the library knows how wide they are. */
function withKnownParameters({ unit }: Parser, name: Token, type: FunctionType): FunctionType {
  if (type.prototyped || type.parameters.length > 0) return type;
  const known = unit.library.find(name.text);
  return known?.kind === 'function' ? { ...type, parameters: known.type.parameters } : type;
}

function linkageOf({ seesLibrary }: Parser, { storage }: Specifiers): Linkage {
  return seesLibrary || storage === 'static' ? 'internal' : 'external';
}

function replaceImplicit(parser: Parser, name: Token, previous: FunctionSymbol, fresh: FunctionSymbol): void {
  const agrees = compatible(previous.type, fresh.type);
  if (!agrees && !parser.unit.reclaim(name.text)) {
    // No caller can have used a result that does not exist, so that much is harmless.
    reportConflict(parser, name, fresh.type, previous, fresh.type.returns.kind === 'void' ? 'warning' : 'error');
  }
  if (!agrees) previous.type = fresh.type;
  if (parser.seesLibrary) previous.linkage = fresh.linkage;
  parser.unit.implicit.delete(previous);
}

function link<Linked extends Variable | FunctionSymbol>(
  parser: Parser,
  name: Token,
  fresh: Linked,
  specifiers: Specifiers,
): Linked {
  const previous = parser.linked.get(name.text);
  const inScope = parser.scope.names.get(keyOf(name));
  if (inScope && (inScope !== previous || inScope.kind !== fresh.kind)) {
    isFreshName(parser, name, fresh.kind);
    return fresh;
  }
  const symbol = previous?.kind === fresh.kind ? (previous as Linked) : fresh;
  if (symbol !== fresh) {
    if (!compatible(symbol.type, fresh.type)) {
      reportConflict(parser, name, fresh.type, symbol);
      parser.bind(name, fresh);
      parser.linked.set(name.text, fresh);
      return fresh;
    }
    if (specifiers.storage === 'static' && symbol.linkage === 'external') {
      reportClash(parser, name, `static declaration of '${name.text}' follows non-static declaration`, symbol);
    }
    symbol.type = composite<Type>(symbol.type, fresh.type) as Linked['type'];
    parser.unit.observer?.use(name, symbol);
  }
  if (specifiers.attributes.weak) symbol.weak = true;
  parser.linked.set(name.text, symbol);
  parser.bind(name, symbol);
  return symbol;
}

function reportConflict(
  parser: Parser,
  name: Token,
  type: Type,
  previous: NamedSymbol,
  severity?: 'error' | 'warning',
): void {
  reportClash(parser, name, `conflicting types for '${name.text}'; have ${quoteType(type)}`, previous, severity);
}
