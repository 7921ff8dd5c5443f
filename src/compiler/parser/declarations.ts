// Declarations, at any scope. What one must do at run time is added to `output`.
import { stringContents } from '../lexer/strings';
import type { Token } from '../lexer/token';
import { convertFor } from '../semantics/assignments';
import { addressConstantOf, constantOf } from '../semantics/constants';
import { staticData } from '../semantics/static-data';
import { newVariable, valueOf } from '../semantics/values';
import type { Expression, Initialiser, Statement, Variable } from '../tree';
import { isVariablyModified, qualified, unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { alignmentOf, CONST, ERROR, isComplete, isScalar, isVariableLength, type Type } from '../types/types';
import { parseAttributes } from './attributes';
import { parseDeclarator } from './declarators';
import { parseAssignment, parseIntegerConstant } from './expressions';
import { parseFunctionDefinition, startsFunctionBody } from './functions';
import { parseInitialiser, wholeValue } from './initialisers';
import type { Parser } from './parser';
import { parseStrings } from './primaries';
import { reportIncomplete } from './records';
import { parseSpecifiers, type Specifiers } from './specifiers';
import { declareFunction, declareGlobal, declareTypedef, isFreshName, reportClash } from './symbols';

/** specifiers [ init-declarator { "," init-declarator } ] ";" | function-definition | static-assertion */
export function parseDeclaration(parser: Parser, output: Statement[]): void {
  if (parser.at('_Static_assert')) return parseStaticAssertion(parser);
  const [specifiers, sizes] = parser.withSizes(() => parseSpecifiers(parser));
  addSizes(sizes, output);
  const isTagged =
    specifiers.type.kind === 'record' || (specifiers.type.kind === 'integer' && !!specifiers.type.enumeration);
  if (parser.accept(';')) {
    if (!isTagged && specifiers.type.kind !== 'error')
      parser.diagnostics.warning(specifiers.location, 'declaration does not declare anything');
    return;
  }
  if (parser.previous.text === '}' && parser.token.kind === 'keyword') return parser.expectSemicolon();
  let first = true;
  do {
    if (parseInitDeclarator(parser, { ...specifiers, attributes: { ...specifiers.attributes } }, first, output)) return;
    first = false;
  } while (parser.accept(','));
  parser.expectSemicolon("',' or ';'");
}

/** "_Static_assert" "(" constant [ "," string ] ")" ";" */
export function parseStaticAssertion(parser: Parser): void {
  const keyword = parser.advance();
  parser.expect('(');
  const holds = parseIntegerConstant(parser, 'expression in static assertion');
  const reason = parser.accept(',') ? stringContents(parseStrings(parser), parser.diagnostics).units : undefined;
  parser.expect(')');
  const quoted = reason ? `: "${new TextDecoder().decode(Uint8Array.from(reason))}"` : '';
  if (holds === 0n) parser.diagnostics.error(keyword, `static assertion failed${quoted}`);
  parser.expectSemicolon();
}

/** declarator [ "=" initialiser ]. True if it was a function's definition, which ends the declaration. */
function parseInitDeclarator(parser: Parser, specifiers: Specifiers, first: boolean, output: Statement[]): boolean {
  const [declarator, sizes] = parser.withSizes(() =>
    parseDeclarator(parser, specifiers.type, 'named', specifiers.attributes),
  );
  const { name = specifiers.location, type, parameters } = declarator;
  if (parser.at('asm')) parser.fail(parser.token, 'assembler names are not supported');
  parseAttributes(parser, specifiers.attributes);
  addSizes(sizes, output);
  const defines = first && parameters && specifiers.storage !== 'typedef' && startsFunctionBody(parser, parameters);
  if (specifiers.origin === 'implicit') {
    parser.diagnostics.warning(
      name,
      defines ? "return type defaults to 'int'" : `type defaults to 'int' in declaration of '${name.text}'`,
    );
  }
  if (specifiers.storage === 'typedef') {
    const { alignment } = specifiers.attributes;
    declareTypedef(parser, name, alignment === undefined ? type : { ...type, alignment });
  } else if (type.kind !== 'function') {
    parseVariable(parser, name, type, specifiers, output);
  } else if (defines) {
    parseFunctionDefinition(parser, name, type, parameters, specifiers);
    return true;
  } else {
    declareFunction(parser, name, type, specifiers);
  }
  return false;
}

function addSizes(sizes: readonly Expression[], output: Statement[]): void {
  for (const expression of sizes) output.push({ kind: 'expression', location: expression.location, expression });
}

function parseVariable(parser: Parser, name: Token, declared: Type, specifiers: Specifiers, output: Statement[]): void {
  const inferred = specifiers.origin === 'inferred' ? parseInferred(parser) : undefined;
  const initialised = inferred !== undefined || parser.accept('=');
  const type = checkedType(
    parser,
    name,
    inferred ? qualified(unqualified(inferred.type), declared.qualifiers) : declared,
    specifiers,
    initialised,
  );
  const variable = declareVariable(parser, name, type, specifiers, initialised);
  variable.alignment = Math.max(variable.alignment, alignmentOf(type), specifiers.attributes.alignment ?? 1);
  const atRunTime = variable.storage === 'automatic' || (parser.scope.isFile && parser.body !== undefined);
  let initialiser: Initialiser | undefined;
  if (inferred) initialiser = wholeValue(convertFor(parser.diagnostics, 'initialization', inferred, type));
  else if (initialised) initialiser = parseInitialiser(parser, variable);
  if (initialiser) rememberConstant(parser, variable, initialiser);
  if (initialiser && !atRunTime) variable.data = staticData(parser.unit, initialiser);
  if (atRunTime && (initialiser || variable.storage === 'automatic'))
    output.push({ kind: 'declare', location: name, variable, initialiser });
}

/** After `__auto_type` and a name: "=" assignment */
function parseInferred(parser: Parser): Expression {
  parser.expect('=');
  return valueOf(parser.diagnostics, parseAssignment(parser));
}

/** The type, or the error type if no such variable can exist. */
function checkedType(parser: Parser, name: Token, type: Type, { storage }: Specifiers, initialised: boolean): Type {
  const reject = (message: string): Type => {
    reportIncomplete(parser, name, message, type);
    return ERROR;
  };
  if (isVariableLength(type)) {
    if (storage === 'static' || storage === 'extern') return reject(`storage size of '${name.text}' isn't constant`);
    return initialised ? reject('variable-sized object may not be initialized') : type;
  }
  if (isComplete(type) || (type.kind === 'array' && initialised) || (storage === 'extern' && !initialised)) return type;
  if (type.kind === 'void') return reject(`variable '${name.text}' declared void`);
  // At file scope the rest of the type may still come.
  if (parser.scope.isFile && !parser.body && !initialised) return type;
  if (type.kind === 'array') return reject(`array size missing in '${name.text}'`);
  return reject(`storage size of '${name.text}' isn't known: ${quoteType(type)} is incomplete`);
}

function declareVariable(
  parser: Parser,
  name: Token,
  type: Type,
  specifiers: Specifiers,
  initialised: boolean,
): Variable {
  const { scope, unit } = parser;
  const { storage } = specifiers;
  if (storage === 'extern' && initialised && !scope.isFile) {
    parser.diagnostics.error(name, `'${name.text}' has both 'extern' and initializer`);
  }
  if (storage === 'extern' || (scope.isFile && !isVariablyModified(type))) {
    const variable = declareGlobal(parser, name, type, specifiers);
    if (initialised && parser.initialised.has(variable))
      reportClash(parser, name, `redefinition of '${name.text}'`, variable);
    if (initialised) parser.initialised.add(variable);
    if (initialised || (storage !== 'extern' && !unit.variables.has(variable))) variable.location = name;
    if (initialised || storage !== 'extern') unit.variables.add(variable);
    return variable;
  }
  const variable = newVariable(name.text, type, name, storage === 'static' ? 'static' : 'automatic');
  scope.variables.push(variable);
  if (storage === 'static') unit.variables.add(variable);
  if (isVariableLength(type)) scope.variableArrays = [...scope.variableArrays, variable];
  if (isFreshName(parser, name, 'variable')) parser.bind(name, variable);
  return variable;
}

function rememberConstant({ unit }: Parser, variable: Variable, { stores }: Initialiser): void {
  if (variable.type.qualifiers !== CONST || !isScalar(variable.type) || stores.length !== 1) return;
  const { value } = stores[0];
  const known = constantOf(value, unit.knownValues) ?? (addressConstantOf(value, unit.knownValues) && value);
  if (known && !unit.knownValues.variables.has(variable)) unit.knownValues.variables.set(variable, known);
}
