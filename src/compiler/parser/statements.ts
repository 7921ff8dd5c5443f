// Statements and blocks. A rule adds what it reads to `output`, since one may come to several statements or none.
import type { Token } from '../lexer/token';
import { truthValue } from '../semantics/operators';
import { decay, valueOf } from '../semantics/values';
import type { Block, Expression, Statement } from '../tree';
import { childrenOf, type TreeNode } from '../tree/children';
import type { Body } from './body';
import { parseDeclaration } from './declarations';
import { parseExpression } from './expressions';
import { parseJump, parseReturn } from './jumps';
import type { Parser } from './parser';
import { parseProcess, startsDeclaringAssignment, startsProcess } from './script';
import { startsDeclaration } from './specifiers';
import { parseCaseLabel, parseSwitch } from './switches';

const WITHOUT_EFFECT = new Set<Expression['kind']>(['compare', 'binary', 'unary', 'function']);
const EFFECTS = new Set<TreeNode['kind']>(['call', 'builtin', 'assign', 'update']);

/** { declaration | statement }, up to a closing brace. With `valued`, the last statement's value will be used. */
export function parseBlockItems(parser: Parser, output: Statement[], valued = false): void {
  while (!parser.at('}') && !parser.atEnd()) parser.recovering(() => parseBlockItem(parser, output, valued));
}

export function parseBlockItem(parser: Parser, output: Statement[], valued = false): void {
  if (parseLabel(parser, output)) return;
  const declares = !startsProcess(parser) && !startsDeclaringAssignment(parser) && startsDeclaration(parser);
  if (declares && !isAttributeStatement(parser)) parseDeclaration(parser, output);
  else if (parser.at('_Static_assert')) parseDeclaration(parser, output);
  else parseUnlabelled(parser, output, valued);
}

/** "{" { declaration | statement } "}" */
export function parseBlock(parser: Parser): Block {
  return parser.scoped(() => {
    const open = parser.expect('{');
    const statements: Statement[] = [];
    parseBlockItems(parser, statements);
    return parser.finishBlock(statements, open, parser.expectClosingBrace(open));
  });
}

/** The one statement that an `if`, a loop or a `switch` governs. */
export function parseSubstatement(parser: Parser): Statement {
  const start = parser.token;
  const statements: Statement[] = [];
  while (parseLabel(parser, statements));
  parseUnlabelled(parser, statements);
  return statements.length === 1 ? statements[0] : group(statements, start, parser.previous);
}

/** Statements as one, in no scope of their own. */
export function group(body: readonly Statement[], location: Token, end = location): Block {
  return { kind: 'block', location, body, variables: [], end };
}

/** Statements are read only within a function. */
export function bodyOf(parser: Parser): Body {
  return parser.body ?? parser.failExpecting('declaration');
}

/** name ":" | "case" constant ":" | "default" ":" */
function parseLabel(parser: Parser, output: Statement[]): boolean {
  const { token } = parser;
  if (parser.at('case') || parser.at('default')) {
    output.push(parseCaseLabel(parser));
  } else if (token.kind === 'name' && parser.peek().text === ':') {
    output.push({ kind: 'label', location: token, label: bodyOf(parser).defineLabel(parser.advance(), parser.scope) });
    parser.advance();
  }
  return parser.token !== token;
}

/** `__attribute__((fallthrough));` and its like: the attributes go, and an empty statement remains. */
function isAttributeStatement(parser: Parser): boolean {
  if (!parser.at('__attribute__') || !/^(__)?fallthrough/.test(parser.peek(3).text)) return false;
  parser.advance();
  parser.skipParentheses();
  return true;
}

function parseUnlabelled(parser: Parser, output: Statement[], valued = false): void {
  if (!startsDeclaringAssignment(parser)) parser.expandLibraryMacro();
  if (parser.accept(';')) return;
  parser.enter();
  output.push(parseByKeyword(parser) ?? parseExpressionStatement(parser, valued));
  parser.leave();
}

function parseByKeyword(parser: Parser): Statement | undefined {
  switch (parser.token.text) {
    case '{':
      return parseBlock(parser);
    case 'if':
      return parseIf(parser);
    case 'while':
      return parseWhile(parser);
    case 'do':
      return parseDo(parser);
    case 'for':
      return parser.scoped(() => parseFor(parser));
    case 'switch':
      return parseSwitch(parser);
    case 'goto':
    case 'break':
    case 'continue':
      return parseJump(parser);
    case 'return':
      return parseReturn(parser);
    case 'else':
      parser.diagnostics.error(parser.advance(), "'else' without a previous 'if'");
      return parseSubstatement(parser);
    case 'asm':
      return parser.fail(parser.token, 'inline assembly is not supported');
    default:
      return startsProcess(parser) ? parseProcess(parser) : undefined;
  }
}

/** expression ";" */
function parseExpressionStatement(parser: Parser, valued: boolean): Statement {
  const location = parser.token;
  const expression = parseExpression(parser);
  if (parser.at(';') && !valued && !location.macro && WITHOUT_EFFECT.has(expression.kind) && !hasEffect(expression)) {
    parser.diagnostics.warning(expression.location, 'statement with no effect');
  }
  parser.expectSemicolon();
  return { kind: 'expression', location, expression: discarded(parser, expression) };
}

function hasEffect(node: TreeNode): boolean {
  return EFFECTS.has(node.kind) || childrenOf(node).some((child) => child && hasEffect(child));
}

function discarded({ diagnostics }: Parser, expression: Expression): Expression {
  return expression.type.kind === 'void' ? decay(expression) : valueOf(diagnostics, expression);
}

function parseCondition(parser: Parser): Expression {
  const condition = parseExpression(parser);
  if (condition.kind === 'assign' && condition !== parser.parenthesised) {
    const note = { message: "'==' compares; to assign and then test, add parentheses" };
    parser.diagnostics.warning(condition.location, 'assignment used as truth value', note);
  }
  return truthValue(parser.diagnostics, condition);
}

/** "(" expression ")" */
function parseParenthesisedCondition(parser: Parser): Expression {
  parser.expect('(');
  const condition = parseCondition(parser);
  parser.expect(')');
  return condition;
}

/** "if" "(" expression ")" statement [ "else" statement ]. An `else if` goes on at the same depth. */
function parseIf(parser: Parser, count = 1): Statement {
  parser.checkChain(count, "'else if' branches");
  const location = parser.advance();
  const condition = parseParenthesisedCondition(parser);
  if (parser.at(';') && parser.peek().text !== 'else' && parser.token.column === parser.previous.column + 1) {
    parser.diagnostics.warning(parser.token, "this ';' is the whole body of the 'if'");
  }
  const whenTrue = parseSubstatement(parser);
  if (!parser.accept('else')) return { kind: 'if', location, condition, whenTrue };
  const whenFalse = parser.at('if') ? parseIf(parser, count + 1) : parseSubstatement(parser);
  return { kind: 'if', location, condition, whenTrue, whenFalse };
}

function parseLoopBody(parser: Parser): Statement {
  return bodyOf(parser).within({ inLoop: true }, () => parseSubstatement(parser));
}

/** "while" "(" expression ")" statement */
function parseWhile(parser: Parser): Statement {
  const location = parser.advance();
  const condition = parseParenthesisedCondition(parser);
  return { kind: 'loop', location, testsFirst: true, condition, body: parseLoopBody(parser) };
}

/** "do" statement "while" "(" expression ")" ";" */
function parseDo(parser: Parser): Statement {
  const location = parser.advance();
  const body = parseLoopBody(parser);
  parser.expect('while');
  const condition = parseParenthesisedCondition(parser);
  parser.expectSemicolon();
  return { kind: 'loop', location, testsFirst: false, condition, body };
}

/** "for" "(" ( declaration | [ expression ] ";" ) [ expression ] ";" [ expression ] ")" statement */
function parseFor(parser: Parser): Statement {
  const location = parser.advance();
  const statements: Statement[] = [];
  parser.expect('(');
  if (!startsDeclaringAssignment(parser) && startsDeclaration(parser)) parseDeclaration(parser, statements);
  else if (!parser.accept(';')) statements.push(parseExpressionStatement(parser, true));
  const condition = parser.at(';') ? undefined : parseCondition(parser);
  parser.expect(';');
  const step = parser.at(')') ? undefined : discarded(parser, parseExpression(parser));
  parser.expect(')');
  statements.push({ kind: 'loop', location, testsFirst: true, condition, step, body: parseLoopBody(parser) });
  return parser.finishBlock(statements, location, parser.previous);
}
