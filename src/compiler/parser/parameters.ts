// Parameter lists, with types or, in old C, as bare names.
import type { Token } from '../lexer/token';
import { newVariable } from '../semantics/values';
import type { Expression, Variable } from '../tree';
import { decayed } from '../types/relations';
import { ERROR, type Parameter, type Type } from '../types/types';
import { parseDeclarator } from './declarators';
import type { Parser } from './parser';
import type { Scope } from './scope';
import { parseSpecifiers, startsDeclaration } from './specifiers';
import { isFreshName } from './symbols';
import { reportUnknownType } from './unknown-names';

export interface ParameterList {
  readonly parameters: Parameter[];
  variadic: boolean;
  prototyped: boolean;
  /** The rest is for a definition: the scope that its body continues, and the sizes that it must first work out. */
  readonly scope: Scope;
  readonly variables: Variable[];
  readonly sizes: Expression[];
  /** Of an old-style list. */
  readonly names: Token[];
}

/** After "(": [ "void" | names | parameter { "," parameter } [ "," "..." ] ] ")" */
export function parseParameters(parser: Parser): ParameterList {
  const [list, sizes] = parser.withSizes(() => parser.scoped(() => parseList(parser)));
  list.sizes.push(...sizes);
  // In C a tag first named here is of no use to any caller. Old compilers let it out, and so do we.
  for (const [tag, type] of list.scope.tags) {
    if (type.kind === 'record' && !type.record.members && list.scope.tags.delete(tag)) parser.scope.tags.set(tag, type);
  }
  return list;
}

export function declareParameter(parser: Parser, name: Token, declared: Type): Variable {
  const variable = newVariable(name.text, decayed(declared), name, 'automatic');
  if (declared.kind === 'array') parser.arrayParameters.add(variable);
  if (isFreshName(parser, name, 'variable')) parser.bind(name, variable);
  return variable;
}

function parseList(parser: Parser): ParameterList {
  const list: ParameterList = {
    parameters: [],
    variadic: false,
    prototyped: false,
    scope: parser.scope,
    variables: [],
    sizes: [],
    names: [],
  };
  if (parser.accept(')')) return list;
  list.prototyped = !startsNames(parser);
  do {
    if (!list.prototyped) list.names.push(parser.expectName());
    else if (parser.accept('...')) list.variadic = true;
    else parseParameter(parser, list);
  } while (!list.variadic && parser.accept(','));
  if (!parser.accept(')')) parser.failExpecting(list.variadic ? "')'" : "',' or ')'");
  return list;
}

function startsNames(parser: Parser): boolean {
  return !startsDeclaration(parser) && parser.token.kind === 'name';
}

/** specifiers [ declarator ] */
function parseParameter(parser: Parser, list: ParameterList): void {
  if (!startsDeclaration(parser)) {
    if (parser.token.kind !== 'name') parser.failExpecting("declaration specifiers or '...'");
    reportUnknownType(parser, parser.token);
    list.parameters.push({ type: ERROR });
    list.variables.push(declareParameter(parser, parser.advance(), ERROR));
    return;
  }
  const specifiers = parseSpecifiers(parser);
  const { name, type } = parseDeclarator(parser, specifiers.type, 'parameter');
  const place = name ?? specifiers.location;
  if (specifiers.storage && specifiers.storage !== 'register') {
    parser.diagnostics.error(place, `a parameter cannot be '${specifiers.storage}'`);
  }
  if (type.kind === 'void') {
    if (name || list.parameters.length > 0 || !parser.at(')'))
      parser.diagnostics.error(place, "'void' must be the only parameter");
    return;
  }
  list.parameters.push({ name: name?.text, type: decayed(type) });
  list.variables.push(name ? declareParameter(parser, name, type) : newVariable('', decayed(type), place, 'automatic'));
}
