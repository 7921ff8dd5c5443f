// Expressions, from the comma down to the unary operators.
import type { Token } from '../lexer/token';
import { assign, explicitCast, step, update } from '../semantics/assignments';
import { conditional } from '../semantics/conditional';
import { constantOf } from '../semantics/constants';
import { isComparison, isConstant } from '../semantics/fold';
import { addressOf, dereference } from '../semantics/objects';
import { binary, compare, logical, unary } from '../semantics/operators';
import {
  bitFieldOf,
  decay,
  integer,
  invalid,
  isInvalid,
  reference,
  sequence,
  sizeExpression,
  store,
  valueOf,
} from '../semantics/values';
import type { BinaryOperator, Expression } from '../tree';
import { unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { alignmentOf, isComplete, type Type, UNSIGNED_LONG } from '../types/types';
import { parseLabelAddress } from './jumps';
import type { Parser } from './parser';
import { PRECEDENCE } from './precedence';
import { parseCompoundLiteral, parseParenthesised, parsePostfix, parsePrimary } from './primaries';
import { reportIncomplete } from './records';
import { parseDeclaringAssignment, startsDeclaringAssignment } from './script';
import { parseTypeName, startsType } from './specifiers';

const UPDATES = new Set(['+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);

/** assignment { "," assignment } */
export function parseExpression(parser: Parser): Expression {
  let left = parseAssignment(parser);
  for (let count = 1; parser.accept(','); count++) {
    parser.checkChain(count, 'operators');
    const right = decay(parseAssignment(parser));
    left = { kind: 'comma', type: unqualified(right.type), location: left.location, left: decay(left), right };
  }
  return left;
}

/** conditional [ assignment-operator assignment ] */
export function parseAssignment(parser: Parser): Expression {
  parser.enter();
  let result = startsDeclaringAssignment(parser) ? parseDeclaringAssignment(parser) : parseConditional(parser);
  const operator = parser.token;
  if (parser.accept('=')) {
    result = assign(parser.diagnostics, result, parseAssignment(parser), operator);
  } else if (UPDATES.has(operator.text)) {
    parser.advance();
    result = update(
      parser.diagnostics,
      operator.text.slice(0, -1) as BinaryOperator,
      result,
      parseAssignment(parser),
      operator,
    );
  }
  parser.leave();
  return result;
}

/** Undefined, once reported, if it is not one. A script may use its `const` variables. */
export function parseIntegerConstant(parser: Parser, what: string): bigint | undefined {
  const start = parser.token;
  parser.enter();
  const expression = parseConditional(parser);
  parser.leave();
  if (isInvalid(expression)) return undefined;
  const constant = parser.seesLibrary ? constantOf(expression, parser.unit.knownValues) : expression;
  if (constant?.kind === 'integer' && constant.type.kind === 'integer') return constant.value;
  parser.diagnostics.error(start, `${what} is not an integer constant`);
  return undefined;
}

/** binary [ "?" [ expression ] ":" conditional ] */
function parseConditional(parser: Parser): Expression {
  const { diagnostics } = parser;
  const test = parseBinary(parser, 1);
  const operator = parser.token;
  if (!parser.accept('?')) return test;
  const [condition, whenTrue] = parser.at(':') ? keepValue(parser, test) : [test, parseExpression(parser)];
  parser.expect(':');
  parser.enter();
  const whenFalse = parseConditional(parser);
  parser.leave();
  return conditional(diagnostics, condition, [whenTrue, whenFalse], operator);
}

/** For gcc's `a ?: b`: an expression that evaluates `a`, and one that gives its value again. */
function keepValue(parser: Parser, expression: Expression): [Expression, Expression] {
  const value = valueOf(parser.diagnostics, expression);
  if (isConstant(value)) return [value, value];
  const kept = parser.addLocal('', unqualified(value.type), value.location);
  return [store(kept, value, value.location), reference(kept, value.location)];
}

/** unary { binary-operator unary }, of the operators that bind at least so tightly */
function parseBinary(parser: Parser, least: number): Expression {
  let left = parseUnary(parser);
  for (let count = 1; ; count++) {
    parser.expandLibraryOperator();
    const precedence = PRECEDENCE.get(parser.token.text) ?? 0;
    if (precedence < least) return left;
    parser.checkChain(count, 'operators');
    const operator = parser.advance();
    left = applyBinary(parser, operator, left, parseBinary(parser, precedence + 1));
  }
}

function applyBinary({ diagnostics }: Parser, operator: Token, left: Expression, right: Expression): Expression {
  const { text } = operator;
  if (text === '&&' || text === '||') return logical(diagnostics, text, left, right, operator);
  if (isComparison(text)) return compare(diagnostics, text, left, right, operator);
  return binary(diagnostics, text as BinaryOperator, left, right, operator);
}

/** unary-operator unary | "sizeof" operand | "_Alignof" operand | "(" type-name ")" unary | postfix */
function parseUnary(parser: Parser): Expression {
  parser.expandLibraryMacro();
  const { token, diagnostics } = parser;
  const { text } = token;
  switch (text) {
    case '(':
      return parseCastOrParenthesised(parser);
    case '+':
    case '-':
    case '~':
    case '!':
      return unary(diagnostics, text, parseOperand(parser), token);
    case '*':
      return dereference(diagnostics, parseOperand(parser), token);
    case '&':
      return addressOf(diagnostics, parseOperand(parser), token);
    case '++':
    case '--':
      return step(diagnostics, text, parseOperand(parser), false, token);
    case 'sizeof':
    case '_Alignof':
      return parseMeasure(parser);
    case '&&':
      if (parser.body && parser.peek().kind === 'name') return parseLabelAddress(parser);
  }
  return parsePostfix(parser, parsePrimary(parser));
}

/** Passes a prefix operator, or the ")" of a cast, and reads what it applies to. */
function parseOperand(parser: Parser): Expression {
  parser.advance();
  parser.enter();
  const operand = parseUnary(parser);
  parser.leave();
  return operand;
}

function parseCastOrParenthesised(parser: Parser): Expression {
  const open = parser.advance();
  if (!startsType(parser)) return parsePostfix(parser, parseParenthesised(parser, open));
  const [type, sizes] = parseClosedTypeName(parser);
  if (parser.peek().text === '{') return parsePostfix(parser, parseCompoundLiteral(parser, type, sizes, open));
  return sequence(sizes, explicitCast(parser.diagnostics, parseOperand(parser), type, open));
}

/** A type name, up to but not past its ")". */
function parseClosedTypeName(parser: Parser): [Type, Expression[]] {
  const result = parser.withSizes(() => parseTypeName(parser));
  if (!parser.at(')')) parser.failExpecting("')'");
  return result;
}

/** ( "sizeof" | "_Alignof" ) ( unary | "(" type-name ")" ) */
function parseMeasure(parser: Parser): Expression {
  const keyword = parser.token;
  if (parser.peek().text !== '(') return measureExpression(parser, keyword, parseOperand(parser));
  parser.advance();
  const open = parser.advance();
  if (!startsType(parser))
    return measureExpression(parser, keyword, parsePostfix(parser, parseParenthesised(parser, open)));
  const [type, sizes] = parseClosedTypeName(parser);
  if (parser.peek().text === '{') {
    return measureExpression(parser, keyword, parsePostfix(parser, parseCompoundLiteral(parser, type, sizes, open)));
  }
  parser.advance();
  const measure = measureType(parser, keyword, type);
  return keyword.text === 'sizeof' ? sequence(sizes, measure) : measure;
}

function measureExpression(parser: Parser, keyword: Token, operand: Expression): Expression {
  const { diagnostics } = parser;
  if (operand.kind === 'member' && bitFieldOf(operand))
    diagnostics.error(keyword, `'${keyword.text}' applied to a bit-field`);
  if (operand.kind === 'variable') {
    const { variable } = operand;
    if (keyword.text === '_Alignof') return integer(variable.alignment, UNSIGNED_LONG, keyword);
    if (parser.arrayParameters.has(variable)) {
      diagnostics.warning(
        keyword,
        `'sizeof' on array function parameter '${variable.name}' will return size of ${quoteType(variable.type)}`,
      );
    }
  }
  return measureType(parser, keyword, operand.type);
}

function measureType(parser: Parser, keyword: Token, type: Type): Expression {
  const incomplete = (type.kind === 'array' || type.kind === 'record') && !isComplete(type);
  if (incomplete)
    reportIncomplete(
      parser,
      keyword,
      `invalid application of '${keyword.text}' to incomplete type ${quoteType(type)}`,
      type,
    );
  if (incomplete || type.kind === 'error') return invalid(keyword);
  return keyword.text === 'sizeof' ? sizeExpression(type, keyword) : integer(alignmentOf(type), UNSIGNED_LONG, keyword);
}
