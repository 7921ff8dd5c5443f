// Function definitions, in the new style and the old.
import type { Token } from '../lexer/token';
import { checkFlow } from '../semantics/flow';
import { convert, integer, newVariable, reference } from '../semantics/values';
import type { Block, FunctionSymbol, Statement, Variable } from '../tree';
import { compatibleUnqualified, defaultPromoted } from '../types/relations';
import { quoteType } from '../types/spell';
import { type FunctionType, INT, isComplete, isScalar, type Type } from '../types/types';
import { Body } from './body';
import { parseDeclarator } from './declarators';
import { wholeValue } from './initialisers';
import { declareParameter, type ParameterList } from './parameters';
import type { Parser } from './parser';
import { parseSpecifiers, type Specifiers, startsDeclaration } from './specifiers';
import { parseBlockItems } from './statements';
import { declareFunction, reportClash } from './symbols';

export function startsFunctionBody(parser: Parser, list: ParameterList): boolean {
  return parser.at('{') || (list.names.length > 0 && startsDeclaration(parser));
}

/** After the declarator: { declaration } block */
export function parseFunctionDefinition(
  parser: Parser,
  name: Token,
  declared: FunctionType,
  list: ParameterList,
  specifiers: Specifiers,
): void {
  if (!parser.scope.isFile) {
    parser.diagnostics.error(name, 'nested functions are not supported', { message: "is a '}' missing before this?" });
  }
  const prologue: Statement[] = list.sizes.map((expression) => ({ kind: 'expression', location: name, expression }));
  const parameters = list.prototyped
    ? list.variables
    : parser.scoped(() => parseOldStyle(parser, name, list, prologue), list.scope);
  const type = list.prototyped
    ? declared
    : { ...declared, parameters: parameters.map(({ name, type }) => ({ name, type })) };
  const symbol = define(parser, name, type, specifiers);
  checkTypes(parser, symbol, parameters);
  const { body: outer, diagnostics } = parser;
  const errorsBefore = diagnostics.errorCount;
  const body = (parser.body = new Body(symbol, name.text === 'main' ? 'main' : 'function', diagnostics));
  try {
    const block = parser.scoped(() => parseBody(parser, body, prologue), list.scope);
    body.checkJumps();
    const owesResult = symbol.type.returns.kind !== 'void' && specifiers.origin !== 'implicit' && body.kind !== 'main';
    // After an error, parts of the body are missing.
    if (diagnostics.errorCount === errorsBefore) checkFlow(diagnostics, block, owesResult);
    parser.unit.functions.push({ symbol, parameters, body: block, locals: body.locals });
    parser.unit.observer?.body('function', name, specifiers.location, block.end);
  } finally {
    parser.body = outer;
  }
}

function define(parser: Parser, name: Token, type: FunctionType, specifiers: Specifiers): FunctionSymbol {
  parser.unit.reclaim(name.text);
  const symbol = declareFunction(parser, name, type, specifiers);
  if (symbol.defined) reportClash(parser, name, `redefinition of '${name.text}'`, symbol);
  if (!symbol.type.prototyped) symbol.type = { ...symbol.type, parameters: type.parameters };
  // An inline definition may stand in a header, and so in several units.
  if (specifiers.inline && symbol.linkage === 'external') symbol.weak = true;
  symbol.defined = true;
  symbol.location = name;
  return symbol;
}

function checkTypes(
  { diagnostics }: Parser,
  { type: { returns }, location }: FunctionSymbol,
  parameters: readonly Variable[],
): void {
  if (returns.kind === 'record' && !isComplete(returns))
    diagnostics.error(location, 'return type is an incomplete type');
  for (const { name, type, location } of parameters) {
    if (!isComplete(type)) diagnostics.error(location, `parameter '${name}' has incomplete type ${quoteType(type)}`);
  }
}

function parseBody(parser: Parser, { kind, symbol }: Body, statements: Statement[]): Block {
  const open = parser.expect('{');
  parseBlockItems(parser, statements);
  const close = parser.expectClosingBrace(open);
  const { returns } = symbol.type;
  if (kind === 'main' && isScalar(returns)) {
    statements.push({ kind: 'return', location: close, value: convert(integer(0, INT, close), returns) });
  }
  return parser.finishBlock(statements, open, close);
}

/** The declarations between an old-style list and the body. Returns the parameters as they arrive. */
function parseOldStyle(parser: Parser, name: Token, { names }: ParameterList, prologue: Statement[]): Variable[] {
  const [, sizes] = parser.withSizes(() => {
    while (!parser.at('{')) parseParameterDeclaration(parser, names);
  });
  for (const expression of sizes) prologue.push({ kind: 'expression', location: name, expression });
  const earlier = parser.linked.get(name.text)?.type;
  const prototype =
    earlier?.kind === 'function' && earlier.prototyped && !parser.unit.borrowed.has(name.text) ? earlier : undefined;
  if (prototype && prototype.parameters.length !== names.length) {
    parser.diagnostics.error(name, "number of arguments doesn't match prototype");
  }
  return names.map((token, index) => {
    const found = parser.scope.names.get(token.text);
    const variable = found?.kind === 'variable' ? found : declareParameter(parser, token, INT);
    return receive(parser, variable, prototype?.parameters[index]?.type ?? defaultPromoted(variable.type), prologue);
  });
}

/** specifiers declarator { "," declarator } ";" */
function parseParameterDeclaration(parser: Parser, names: readonly Token[]): void {
  if (!startsDeclaration(parser)) parser.failExpecting("'{'");
  const specifiers = parseSpecifiers(parser);
  do {
    const { name = specifiers.location, type } = parseDeclarator(parser, specifiers.type, 'parameter');
    if (!names.some(({ text }) => text === name.text))
      parser.fail(name, `declaration for '${name.text}', which is not a parameter`);
    declareParameter(parser, name, type);
  } while (parser.accept(','));
  parser.expectSemicolon();
}

/** A parameter that arrives wider than it was declared is a local, which the body first narrows it into. */
function receive(parser: Parser, variable: Variable, arriving: Type, prologue: Statement[]): Variable {
  if (compatibleUnqualified(arriving, variable.type)) return variable;
  const { location, name, type } = variable;
  if (arriving.kind !== type.kind || !isScalar(type))
    parser.diagnostics.error(location, `argument '${name}' doesn't match prototype`);
  const wide = newVariable('', arriving, location, 'automatic');
  parser.scope.variables.push(variable);
  prologue.unshift({
    kind: 'declare',
    location,
    variable,
    initialiser: wholeValue(convert(reference(wide, location), type)),
  });
  return wide;
}
